package dev.engel.cli;

import static java.util.Objects.requireNonNull;

import dev.engel.InputException;
import dev.engel.internal.Faults;
import dev.engel.internal.Spelling;
import dev.engel.internal.Words;
import dev.engel.internal.document.Section;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files of the {@code examples} folder, which the build copies into the jar. */
final class Examples {
    private static final String EXTENSION = ".toml";
    private static final String SCENARIOS = "scenarios";
    private static final Path FOLDER = folder();

    private Examples() {}

    private static Path folder() {
        try {
            URI uri = requireNonNull(Examples.class.getResource("examples")).toURI();
            if (uri.getScheme().equals("jar")) {
                FileSystems.newFileSystem(uri, Map.of()); // Stays open for the life of the command.
            }
            return Path.of(uri);
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("The bundled examples cannot be opened", e);
        }
    }

    private static List<Path> files(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A message without the place of the examples inside the jar, which means nothing to a user. */
    static String inPlainWords(String message) {
        String place = Pattern.quote(FOLDER + FOLDER.getFileSystem().getSeparator());
        return message.replaceAll(
                        place + "(\\S+): there is no such file\\. Check the path\\.",
                        "the example reads $1, which does not come with Engel. Download it, and name it with --data FILE.")
                .replaceAll(place + "(?:" + SCENARIOS + ".)?([\\w-]+)\\.toml", "the example $1")
                .replaceAll(place, "");
    }

    static List<String> names() {
        return names(FOLDER);
    }

    static List<String> scenarios() {
        return names(FOLDER.resolve(SCENARIOS));
    }

    private static List<String> names(Path folder) {
        return files(folder).stream()
                .filter(file -> file.toString().endsWith(EXTENSION))
                .map(ModelSource::stem)
                .sorted()
                .toList();
    }

    static Path scenario(String name) {
        if (!scenarios().contains(name)) {
            throw new InputException("there is no file " + name + ", and no bundled scenario of that name."
                    + Spelling.hint(name, scenarios()));
        }
        return FOLDER.resolve(SCENARIOS).resolve(name + EXTENSION);
    }

    static ModelDocument open(String name) {
        if (!names().contains(name)) {
            throw new InputException(
                    "there is no bundled example " + Words.quote(name) + "." + Spelling.hint(name, names()));
        }
        return ModelDocument.ofModelFile(FOLDER.resolve(name + EXTENSION));
    }

    static String title(String name) {
        return keys(name).text("title").orElse(name);
    }

    private static Section keys(String name) {
        return new Section(open(name).contents(), new Faults(name));
    }

    /** A scenario file, or a model file with its data and the files named after it. */
    static List<Path> filesOf(String name) {
        if (scenarios().contains(name)) {
            return List.of(scenario(name));
        }
        Optional<Path> data = keys(name).section("data").text("file").map(FOLDER::resolve);
        return files(FOLDER).stream()
                .filter(file ->
                        String.valueOf(file.getFileName()).startsWith(name + ".") || data.equals(Optional.of(file)))
                .toList();
    }
}
