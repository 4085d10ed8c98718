package dev.engel.workbench.internal;

import dev.engel.InputException;
import dev.engel.internal.Faults;
import dev.engel.internal.document.Json;
import dev.engel.internal.document.Keyword;
import dev.engel.internal.document.Section;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/** What the page has sent. Every call brings the model's text, which is all the state that there is. */
final class Question {
    private static final int MAX_TEXT = 1 << 20;

    private final Faults faults = new Faults("The request");
    private final Section fields;

    Question(byte[] json) {
        fields = new Section(Json.parse(new String(json, StandardCharsets.UTF_8), faults), faults);
    }

    /** Empty if it is absent. */
    String text(String name) {
        String text = checked(fields.text(name).orElse(""));
        if (text.length() > MAX_TEXT) {
            throw new InputException("The text is larger than the limit of 1 MB.");
        }
        return text;
    }

    List<String> texts(String name) {
        return checked(fields.parsedList(name, text -> text));
    }

    Optional<Double> optionalNumber(String name) {
        return checked(fields.number(name));
    }

    double number(String name) {
        return optionalNumber(name).orElseThrow(() -> new InputException("Give a number for the " + name + "."));
    }

    <E extends Enum<E>> E choice(String name, E[] choices) {
        return Keyword.parse(text(name), List.of(choices));
    }

    private <T> T checked(T value) {
        faults.throwIfAny();
        return value;
    }
}
