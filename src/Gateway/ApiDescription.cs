using System.Text.Json.Nodes;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace JetRecoil.Gateway;

/// <summary>Tells the OpenAPI document what it cannot see: bodies and query values are read by hand, by the rules of a spec.</summary>
internal static class ApiDescription
{
    private const string Token = "token";

    public static void Describe(OpenApiOptions options) =>
        options.AddDocumentTransformer(
            (document, context, _) =>
            {
                document.Info = new OpenApiInfo
                {
                    Title = "JetRecoil",
                    Version = JsonFormat.ProductVersion,
                    Description = "Errors are RFC 9457 problem details that name the field.",
                };
                HttpContext http = context.ApplicationServices.GetRequiredService<IHttpContextAccessor>().HttpContext!;
                string root = http.Request.LinkTo("");
                document.Servers = [new OpenApiServer { Url = root == "" ? "/" : root }];
                document.AddComponent<IOpenApiSecurityScheme>(
                    Token,
                    new OpenApiSecurityScheme
                    {
                        Type = SecuritySchemeType.Http,
                        Scheme = "bearer",
                        Description = $"The gateway's {Access.TokenVariable}, if it has one.",
                    }
                );
                document.Security =
                [
                    new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference(Token, document)] = [] },
                ];
                return Task.CompletedTask;
            }
        );

    public static RouteHandlerBuilder WithSpecBody(
        this RouteHandlerBuilder route,
        string description,
        string example
    ) =>
        route
            .With(operation =>
            {
                var body = new OpenApiMediaType
                {
                    Schema = new OpenApiSchema { Type = JsonSchemaType.Object },
                    Example = JsonNode.Parse(example),
                };
                operation.RequestBody = new OpenApiRequestBody
                {
                    Description = description,
                    Required = true,
                    Content = new Dictionary<string, OpenApiMediaType>
                    {
                        ["application/json"] = body,
                        ["application/yaml"] = body,
                    },
                };
            })
            .ProducesValidationProblem();

    public static RouteHandlerBuilder WithQuery(
        this RouteHandlerBuilder route,
        params (string Name, string Description)[] values
    ) =>
        route
            .With(operation =>
                operation.Parameters = [
                    .. operation.Parameters ?? [],
                    .. values.Select(value => new OpenApiParameter
                    {
                        Name = value.Name,
                        Description = value.Description,
                        In = ParameterLocation.Query,
                        Schema = new OpenApiSchema { Type = JsonSchemaType.String },
                    }),
                ]
            )
            .ProducesValidationProblem();

    private static RouteHandlerBuilder With(this RouteHandlerBuilder route, Action<OpenApiOperation> change) =>
        route.AddOpenApiOperationTransformer(
            (operation, _, _) =>
            {
                change(operation);
                return Task.CompletedTask;
            }
        );
}
