package dev.engel.workbench.internal;

import dev.engel.internal.TextFile;
import dev.engel.reports.internal.render.HtmlPage;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The page, its scripts and its styles, all from the jars. */
public final class Assets {
    private static final String EDITOR = "/META-INF/resources/webjars/codemirror/5.65.19/";

    private Assets() {}

    public static void page(Context context, String token) {
        context.contentType("text/html; charset=utf-8")
                .result(TextFile.resource(Assets.class, "page/index.html")
                        .replace("TOKEN", token)
                        .getBytes(StandardCharsets.UTF_8));
    }

    public static void send(Context context) {
        String name = context.pathParam("asset");
        String text =
                switch (name) {
                    case "report.css" -> HtmlPage.style();
                    case "codemirror.css" -> editor("lib/codemirror.css", "addon/hint/show-hint.css");
                    case "codemirror.js" ->
                        editor(
                                "lib/codemirror.js",
                                "mode/toml/toml.js",
                                "addon/hint/show-hint.js",
                                "addon/edit/matchbrackets.js");
                    default -> own(name);
                };
        context.contentType((name.endsWith(".css") ? "text/css" : "text/javascript") + "; charset=utf-8")
                .result(text.getBytes(StandardCharsets.UTF_8));
    }

    private static String editor(String... files) {
        return Stream.of(files)
                .map(file -> TextFile.resource(Assets.class, EDITOR + file))
                .collect(Collectors.joining("\n"));
    }

    private static String own(String name) {
        if (!name.matches("[a-z]+\\.(js|css)") || Assets.class.getResource("page/" + name) == null) {
            throw new NotFoundResponse();
        }
        return TextFile.resource(Assets.class, "page/" + name);
    }
}
