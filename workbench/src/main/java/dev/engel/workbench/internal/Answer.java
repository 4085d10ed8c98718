package dev.engel.workbench.internal;

import dev.engel.internal.document.Json;
import dev.engel.internal.document.Node;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** A JSON object for the page. */
final class Answer {
    private final Map<String, Node> fields = new LinkedHashMap<>();

    Answer with(String name, String text) {
        fields.put(name, new Node.Text(text, 0));
        return this;
    }

    Answer with(String name, long number) {
        fields.put(name, new Node.Numeric((double) number, 0));
        return this;
    }

    Answer withTexts(String name, Collection<String> texts) {
        fields.put(
                name,
                new Node.Items(
                        texts.stream().<Node>map(text -> new Node.Text(text, 0)).toList(), 0));
        return this;
    }

    Answer withAll(String name, Stream<Answer> parts) {
        fields.put(
                name,
                new Node.Items(
                        parts.<Node>map(part -> new Node.Table(part.fields, 0)).toList(), 0));
        return this;
    }

    byte[] bytes() throws IOException {
        StringWriter text = new StringWriter();
        Json.write(new Node.Table(fields, 0), text);
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }
}
