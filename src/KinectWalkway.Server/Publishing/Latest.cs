using System.Runtime.CompilerServices;
using KinectWalkway.Protocol;

namespace KinectWalkway.Server.Publishing;

/// <summary>A value of which each reader gets the newest only.</summary>
internal sealed class Latest<T>
    where T : class
{
    private readonly Signal _changed = new();
    private volatile T? _value;

    public T? Value => _value;

    public void Set(T value)
    {
        _value = value;
        _changed.Raise();
    }

    /// <summary>The present value, if there is one, and then each that is newest when the reader is ready.</summary>
    public async IAsyncEnumerable<T> ReadAsync([EnumeratorCancellation] CancellationToken cancellation)
    {
        T? given = null;
        while (true)
        {
            var changed = _changed.Next;
            if (_value is { } value && !ReferenceEquals(value, given))
            {
                yield return given = value;
            }

            await changed.WaitAsync(cancellation);
        }
    }
}
