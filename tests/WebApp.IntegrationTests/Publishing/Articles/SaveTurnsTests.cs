using WebApp.Articles;

namespace WebApp.IntegrationTests.Articles;

public sealed class SaveTurnsTests
{
    private static readonly int Turns = Math.Max(1, Environment.ProcessorCount / 2);

    [Fact]
    public async Task A_save_waits_its_turn_and_gets_it_even_after_one_that_failed()
    {
        using var turns = new SaveTurns();
        var ahead = new TaskCompletionSource();
        var failing = Enumerable.Range(0, Turns).Select(_ => turns.TakeAsync(() => ahead.Task)).ToList();

        var waiting = turns.TakeAsync(() => Task.CompletedTask);
        Assert.False(waiting.IsCompleted);

        ahead.SetException(new IOException());
        await Assert.ThrowsAsync<IOException>(() => Task.WhenAll(failing));
        await waiting;
        Assert.True(turns.TakeAsync(() => Task.CompletedTask).IsCompleted);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task A_save_that_is_stuck_does_not_hold_up_the_others_for_good()
    {
        using var turns = new SaveTurns();
        var stuck = new TaskCompletionSource();
        var ahead = Enumerable.Range(0, Turns).Select(_ => turns.TakeAsync(() => stuck.Task)).ToList();

        await turns.TakeAsync(() => Task.CompletedTask);

        Assert.DoesNotContain(ahead, save => save.IsCompleted);
        stuck.SetResult();
        await Task.WhenAll(ahead);
    }
}
