using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApplicationModels;

namespace WebApp.Pipeline;

/// <summary>
/// CSRF is a form on another site that posts here with the user's cookie. Under <c>/api</c> the cookie is ignored,
/// so those actions need no CSRF token.
/// </summary>
internal sealed class NoAntiforgeryUnderApi : IActionModelConvention
{
    public void Apply(ActionModel action)
    {
        var routes =
            from outer in action.Controller.Selectors
            from inner in action.Selectors
            select AttributeRouteModel.CombineAttributeRouteModel(
                outer.AttributeRouteModel, inner.AttributeRouteModel);

        if (routes.All(route => RequestKinds.IsApiRoute(route?.Template)))
        {
            action.Filters.Add(new IgnoreAntiforgeryTokenAttribute());
        }
    }
}
