namespace NyaWeb.Settings;

internal static class SettingsRegistration
{
    public static void AddSettings(this WebApplicationBuilder builder, PublicOrigin origin) =>
        builder
            .Services.AddSingleton(TimeProvider.System)
            .AddSingleton(origin)
            .AddSingleton(new OperatorSettings(builder.Configuration, origin));
}
