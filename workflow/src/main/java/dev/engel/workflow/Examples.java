package dev.engel.workflow;

import static java.util.Objects.requireNonNull;

import dev.engel.InputException;
import dev.engel.internal.Faults;
import dev.engel.internal.Spelling;
import dev.engel.internal.TextFile;
import dev.engel.internal.Words;
import dev.engel.internal.document.Section;
import dev.engel.internal.document.TomlFile;
import dev.engel.model.Model;
import dev.engel.workflow.internal.JobOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The models and scenarios that come with Engel. */
public final class Examples {
    private static final String EXTENSION = ".toml";
    private static final int MAX_MEGABYTES = 8;
    private static final String SCENARIOS = "scenarios";
    private static final Path FOLDER = folder();

    private Examples() {}

    private static Path folder() {
        try {
            URI uri = requireNonNull(Examples.class.getResource("examples")).toURI();
            if (uri.getScheme().equals("jar")) {
                FileSystems.newFileSystem(uri, Map.of()); // Stays open for the life of the program.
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
    public static String inPlainWords(String message) {
        String place = Pattern.quote(FOLDER + FOLDER.getFileSystem().getSeparator());
        return message.replaceAll(
                        place + "(\\S+): there is no such file\\. Check the path\\.",
                        "the example reads $1, which does not come with Engel. Download it, and name it with --data FILE.")
                .replaceAll(place + "(?:" + SCENARIOS + ".)?([\\w-]+)\\.toml", "the example $1")
                .replaceAll(place, "");
    }

    /** Those of the models. */
    public static List<String> names() {
        return names(FOLDER);
    }

    public static List<String> scenarios() {
        return names(FOLDER.resolve(SCENARIOS));
    }

    private static List<String> names(Path folder) {
        return files(folder).stream()
                .filter(file -> file.toString().endsWith(EXTENSION))
                .map(Request::stem)
                .sorted()
                .toList();
    }

    /**
     * The file of a scenario, for {@link Workflow#simulate}.
     *
     * @throws InputException if there is none of that name
     */
    public static Path scenario(String name) {
        if (!scenarios().contains(name)) {
            throw new InputException("there is no file " + name + ", and no bundled scenario of that name."
                    + Spelling.hint(name, scenarios()));
        }
        return FOLDER.resolve(SCENARIOS).resolve(name + EXTENSION);
    }

    /**
     * A bundled model, with its data.
     *
     * @throws InputException if there is no example of that name
     */
    public static Model model(String name) {
        return Model.load(file(name));
    }

    private static Path file(String name) {
        if (!names().contains(name)) {
            throw new InputException(
                    "there is no bundled example " + Words.quote(name) + "." + Spelling.hint(name, names()));
        }
        return FOLDER.resolve(name + EXTENSION);
    }

    public static String title(String name) {
        return keys(name).text("title").orElse(name);
    }

    private static Section keys(String name) {
        return new Section(TomlFile.read(file(name), remark -> {}), new Faults(name));
    }

    /** The files of a scenario, or of a model with its data, to be saved and edited. */
    public static Result copy(String name) {
        Map<String, String> files = new LinkedHashMap<>();
        filesOf(name)
                .forEach(file -> files.put(
                        String.valueOf(file.getFileName()),
                        new String(TextFile.bytes(file, MAX_MEGABYTES), StandardCharsets.UTF_8)));
        return new Result(name, new JobOutput.UserFiles(files, Set.of(), List.of()));
    }

    private static List<Path> filesOf(String name) {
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
