using System.ComponentModel;

namespace WebApp.Paging;

[Description("One page of a list. It has no total, because counting would read every row.")]
public record ListPage<T>(IReadOnlyList<T> Items, int Page, bool HasMore);
