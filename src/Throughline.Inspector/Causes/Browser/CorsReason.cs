using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Causes.Browser;

/// <summary>Why a response fails a browser's check.</summary>
/// <param name="Stage">The stage that decided, if one did.</param>
/// <param name="Fact">Words that can follow "because".</param>
internal sealed record CorsReason(string Kind, Stage? Stage, string Fact, string Fix);
