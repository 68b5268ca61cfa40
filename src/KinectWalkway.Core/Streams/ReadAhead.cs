using System.Collections.Concurrent;

namespace KinectWalkway.Core.Streams;

/// <summary>Makes items on a thread of its own, a few ahead of their use. Disposing of it waits for that thread.</summary>
public sealed class ReadAhead<T> : IDisposable
{
    private const int MaxWaiting = 8;

    private readonly BlockingCollection<T> _waiting = new(MaxWaiting);
    private readonly CancellationTokenSource _stop;
    private readonly Task _making;

    public ReadAhead(Func<CancellationToken, IEnumerable<T>> make, CancellationToken cancellation)
    {
        _stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        _making = Task.Factory.StartNew(
            () => Fill(make),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    /// <summary>After the last, it throws what the making threw.</summary>
    public IEnumerable<T> Items
    {
        get
        {
            foreach (var item in _waiting.GetConsumingEnumerable(_stop.Token))
            {
                yield return item;
            }

            _making.GetAwaiter().GetResult();
        }
    }

    public void Dispose()
    {
        _stop.Cancel();
        Task.WaitAny(_making);
        _stop.Dispose();
        _waiting.Dispose();
    }

    private void Fill(Func<CancellationToken, IEnumerable<T>> make)
    {
        try
        {
            foreach (var item in make(_stop.Token))
            {
                _waiting.Add(item, _stop.Token);
            }
        }
        finally
        {
            _waiting.CompleteAdding();
        }
    }
}
