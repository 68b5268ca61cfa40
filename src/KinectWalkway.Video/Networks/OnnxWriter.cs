using System.Runtime.InteropServices;
using Google.Protobuf;
using KinectWalkway.Video.Networks.Onnx;

namespace KinectWalkway.Video.Networks;

/// <summary>Writes MoveNet, up to its heads, as an ONNX model.</summary>
/// <remarks>TensorFlow keeps a picture's channels last and ONNX keeps them first, so the weights are reordered.</remarks>
internal sealed class OnnxWriter
{
    public const string Input = "picture";

    private const int IrVersion = 8;
    private const int OperatorSetVersion = 13;

    private readonly TensorFlowGraph _source;
    private readonly Graph _graph = new() { Name = "MoveNet" };
    private readonly Dictionary<string, string> _written = [];

    private OnnxWriter(TensorFlowGraph source) => _source = source;

    /// <param name="heads">They become the outputs, under these names.</param>
    public static byte[] Write(TensorFlowGraph source, IEnumerable<string> heads, int widthPx, int heightPx)
    {
        var writer = new OnnxWriter(source);
        var graph = writer._graph;
        long[] sizes = [1, 3, heightPx, widthPx];
        graph.Inputs.Add(
            Port(Input, new Shape { Dimensions = { sizes.Select(size => new Dimension { Size = size }) } })
        );
        foreach (var head in heads)
        {
            var output = writer.Write(source.Head(head).Name);
            graph.Nodes.Add(
                new Node
                {
                    Operator = "Identity",
                    Inputs = { output },
                    Outputs = { head },
                }
            );
            graph.Outputs.Add(Port(head, shape: null));
        }

        var operators = new OperatorSet { Version = OperatorSetVersion };
        return new Model
        {
            IrVersion = IrVersion,
            OperatorSets = { operators },
            Graph = graph,
        }.ToByteArray();
    }

    private static Port Port(string name, Shape? shape)
    {
        var tensor = new TensorType { Element = Element.Float, Shape = shape };
        return new Port
        {
            Name = name,
            Type = new PortType { Tensor = tensor },
        };
    }

    private static Setting Integers(string name, params long[] values) =>
        new()
        {
            Name = name,
            Kind = Setting.Types.Kind.Integers,
            Integers = { values },
        };

    /// <summary>From row, column, input, output to output, input, row, column.</summary>
    private static float[] ChannelsFirst(Weights kernel)
    {
        var taps = kernel.Shape[0] * kernel.Shape[1];
        var inputs = kernel.Shape[2];
        var outputs = kernel.Shape[3];
        var values = new float[kernel.Values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            var output = i % outputs;
            var input = i / outputs % inputs;
            var tap = i / outputs / inputs;
            values[(((output * inputs) + input) * taps) + tap] = kernel.Values[i];
        }

        return values;
    }

    /// <summary>Writes an operation after all that it needs, and gives the name of its output.</summary>
    private string Write(string name)
    {
        if (!_written.TryGetValue(name, out var output))
        {
            output = Write(_source[name]);
            _written[name] = output;
        }

        return output;
    }

    private string Write(Operation operation) =>
        operation.Kind switch
        {
            "Placeholder" => Input,

            // These only turn whole numbers into floats, and take the picture out of its batch and put it back.
            "Cast" or "Unpack" or "ExpandDims" or "Squeeze" => Write(operation.Inputs[0]),
            "Const" => PerChannel(_source.WeightsOf(operation.Name).Values),
            "AddV2" => Add("Add", [.. operation.Inputs.Select(Write)]),
            "Sub" or "Mul" => Add(operation.Kind, [.. operation.Inputs.Select(Write)]),
            "ResizeBilinear" => Doubled(Write(operation.Inputs[0])),
            "_FusedConv2D" => Convolution(operation, isDepthwise: false),
            "DepthwiseConv2dNative" or "FusedDepthwiseConv2dNative" => Convolution(operation, isDepthwise: true),
            _ => throw new NotSupportedException($"The pose model has the operation {operation.Kind}."),
        };

    private string PerChannel(float[] values) => Constant(values, 1, values.Length, 1, 1);

    private string Doubled(string input)
    {
        var bilinear = new Setting
        {
            Name = "mode",
            Kind = Setting.Types.Kind.Text,
            Text = "linear",
        };
        return Add("Resize", [input, "", Constant([1, 1, 2, 2], 4)], bilinear);
    }

    private string Convolution(Operation operation, bool isDepthwise)
    {
        var kernel = _source.WeightsOf(operation.Inputs[1]);
        var size = kernel.Shape[0];
        var channels = kernel.Shape[2];
        long[] shape = isDepthwise ? [channels, 1, size, size] : [kernel.Shape[3], channels, size, size];
        List<string> inputs = [Write(operation.Inputs[0]), Constant(ChannelsFirst(kernel), shape)];
        if (operation.FusedSteps.Contains("BiasAdd"))
        {
            inputs.Add(Constant(_source.WeightsOf(operation.Inputs[2]).Values, shape[0]));
        }

        // TensorFlow's SAME padding, for a picture whose sides the stride divides.
        var stride = operation.Stride;
        var padding = Math.Max(size - stride, 0);
        var before = padding / 2;
        var after = padding - before;
        var output = Add(
            "Conv",
            inputs,
            Integers("strides", stride, stride),
            Integers("pads", before, before, after, after),
            new Setting
            {
                Name = "group",
                Kind = Setting.Types.Kind.Integer,
                Integer = isDepthwise ? channels : 1,
            }
        );
        return operation.FusedSteps.LastOrDefault() switch
        {
            "Relu" => Add("Relu", [output]),
            "Relu6" => Add("Clip", [output, Constant([0]), Constant([6])]),
            _ => output,
        };
    }

    private string Constant(float[] values, params long[] shape)
    {
        var name = $"constant{_graph.Constants.Count}";
        var content = ByteString.CopyFrom(MemoryMarshal.AsBytes(values.AsSpan()));
        _graph.Constants.Add(
            new Tensor
            {
                Name = name,
                Element = Element.Float,
                Shape = { shape },
                Content = content,
            }
        );
        return name;
    }

    private string Add(string kind, List<string> inputs, params Setting[] settings)
    {
        var output = $"node{_graph.Nodes.Count}";
        _graph.Nodes.Add(
            new Node
            {
                Operator = kind,
                Inputs = { inputs },
                Outputs = { output },
                Settings = { settings },
            }
        );
        return output;
    }
}
