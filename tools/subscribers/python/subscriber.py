"""Prints gait events as they happen: python3 subscriber.py [HOST:PORT]

First generate the stubs into this folder, from the root of the checkout:
python3 -m grpc_tools.protoc -I protos --python_out=tools/subscribers/python --grpc_python_out=tools/subscribers/python protos/kinectwalkway/v1/*.proto
"""
import sys

import grpc
from kinectwalkway.v1 import gait_pb2, gait_pb2_grpc, walk_pb2


def main(address: str) -> None:
    with grpc.insecure_channel(address) as channel:
        for message in gait_pb2_grpc.GaitServiceStub(channel).Subscribe(gait_pb2.SubscribeRequest(), wait_for_ready=True):
            if message.HasField("event"):
                event = message.event
                print(f"{event.time_us / 1e6:.3f} {walk_pb2.Side.Name(event.side)} {walk_pb2.EventKind.Name(event.kind)}", flush=True)
            elif message.HasField("walk_ended"):
                print(f"Walk ended: {message.walk_ended.summary.speed_m_s:.2f} m/s", flush=True)


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else "localhost:5201")
