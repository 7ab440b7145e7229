using System.Text.Json.Nodes;
using Throughline.Inspector.Lab;

namespace Throughline.Inspector.Tests;

// The lab's queue is shared by the whole process, so the classes that use it take turns.
[Collection("Lab")]
public sealed class ExerciseTests : IAsyncLifetime
{
    private SmallApp _app = null!;

    public async ValueTask InitializeAsync() => _app = await SmallApp.StartAsync(app => app.UsePipelineInspector());

    [Fact]
    public async Task Every_experiment_is_in_one_topic_with_a_hint_and_a_goal_of_one_sentence()
    {
        var topics = (await _app.ApiAsync("lab"))["topics"].Items();
        var exercises = topics.SelectMany(topic => topic["exercises"].Items()).ToList();

        Assert.Equal(
            Experiments.All.Select(experiment => experiment.Id).Order(),
            exercises.Select(exercise => exercise.Text("id")).Order());
        Assert.All(exercises, exercise =>
        {
            Assert.EndsWith(".", exercise.Text("goal"));
            Assert.DoesNotContain(". ", exercise.Text("goal"));
            Assert.False(string.IsNullOrWhiteSpace(exercise.Text("hint")));
        });
    }

    [Fact]
    public async Task Every_exercise_starts_unsolved_and_its_answer_solves_it()
    {
        var offered = (await _app.ApiAsync("lab"))["parts"].Items().Select(part => part.Text("id")).ToList();
        foreach (var experiment in Experiments.All)
        {
            var answer = experiment.Right.PartIds();
            var atStart = await VerdictAsync($"experiment={experiment.Id}");
            var answered = await VerdictAsync($"experiment={experiment.Id}&order={string.Join(',', answer)}");

            Assert.Empty(answer.Except(offered));
            Assert.False((bool)atStart["solved"]!, $"{experiment.Id} starts solved.");
            Assert.True((bool)answered["solved"]!, $"{experiment.Id}: {answered.Text("reason")}");
        }
    }

    [Fact]
    public async Task The_right_order_meets_its_goal_whatever_stages_the_learner_adds()
    {
        string[] added = ["authorization", "throws", "asks-key", "run"];
        foreach (var experiment in Experiments.All)
        {
            var order = string.Join(',', experiment.Wrong.PartIds().Union(added));

            var run = await _app.ApiAsync($"lab/run?experiment={experiment.Id}&order={order}");

            var shows = (string?)run["right"]!["shows"];
            Assert.True(shows == experiment.Right.Shows, $"The right order of {experiment.Id} gives {shows}.");
        }
    }

    [Theory]
    [InlineData("authorization-before-authentication", "authentication,routing,authorization")]
    [InlineData("authorization-before-authentication", "hsts,routing,authentication,authorization")]
    [InlineData("automatic-authorization-before-routing", "")]
    [InlineData("cors-before-routing", "cors")]
    [InlineData("rate-limiter-before-authentication", "rate-limiter")]
    [InlineData("handler-never-runs", "developer-page,exceptions")]
    public async Task Another_order_that_works_counts(string id, string order)
    {
        var verdict = await VerdictAsync($"experiment={id}&order={order}");

        Assert.True((bool)verdict["solved"]!, verdict.Text("reason"));
    }

    [Theory]
    [InlineData("authorization-before-authentication", "request=hello", "own request")]
    [InlineData("authorization-before-rewrite", "order=rewriter,authorization&user=bob", "own request")]
    [InlineData("authorization-before-authentication", "order=endpoints,routing", "does not start")]
    [InlineData("forwarded-headers-late", "order=forwarded", "HttpsRedirection")]
    [InlineData("forwarded-headers-late", "order=run,https,forwarded", "stops a feature")]
    [InlineData("rate-limiter-before-authentication", "order=rate-limiter,routing,authentication", "stops a feature")]
    public async Task Dodging_the_symptom_does_not_count(string id, string query, string reason)
    {
        var verdict = await VerdictAsync($"experiment={id}&{query}");

        Assert.False((bool)verdict["solved"]!);
        Assert.Contains(reason, verdict.Text("reason"));
    }

    [Fact]
    public async Task Free_play_has_no_verdict() => Assert.Null((await _app.ApiAsync("lab/run"))["verdict"]);

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    private async Task<JsonNode> VerdictAsync(string query) => (await _app.ApiAsync($"lab/run?{query}"))["verdict"]!;
}
