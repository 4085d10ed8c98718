package dev.engel.workbench.internal;

import dev.engel.InputException;
import dev.engel.datasets.internal.source.Vintages;
import dev.engel.internal.Faults;
import dev.engel.internal.TextFile;
import dev.engel.internal.Words;
import dev.engel.internal.document.Node;
import dev.engel.internal.document.TomlFile;
import dev.engel.model.Model;
import dev.engel.reports.internal.folder.Delivery;
import dev.engel.reports.internal.folder.FileSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files that the workbench may touch: those in one folder, and the data that its first model named at the start. */
final class Workspace {
    private static final int MAX_LISTED = 200;
    private static final Pattern PLAIN_NAME = Pattern.compile("[^./\\\\:*?\"<>|\\p{Cc}][^/\\\\:*?\"<>|\\p{Cc}]{0,200}");

    private final Path folder;
    private final Optional<String> first;
    private final Set<Path> named = new HashSet<>();

    Workspace(Path start) {
        first = Optional.of(start)
                .filter(path -> !Files.isDirectory(path))
                .map(path -> String.valueOf(path.getFileName()));
        folder = real(
                first.isPresent()
                        ? Objects.requireNonNull(start.toAbsolutePath().getParent())
                        : start);
        first.map(folder::resolve).ifPresent(file -> {
            named.add(real(file));
            new Faults("")
                    .attempt(0, () -> TomlFile.read(file, remark -> {}))
                    .ifPresent(keys -> paths(keys)
                            .forEach(path -> new Faults("")
                                    .attempt(0, () -> TextFile.beside(file, path.value()))
                                    .ifPresent(data ->
                                            named.addAll(List.of(real(data), real(new Vintages(data).current()))))));
        });
    }

    Path folder() {
        return folder;
    }

    Optional<String> first() {
        return first;
    }

    /** With every link followed, as far as the path exists. */
    private static Path real(Path path) {
        Path whole = path.toAbsolutePath();
        try {
            return whole.toRealPath();
        } catch (IOException absent) {
            Path parent = whole.getParent();
            return parent == null
                    ? whole
                    : real(parent).resolve(whole.getFileName()).normalize();
        }
    }

    private boolean allows(Path path) {
        return real(path).startsWith(folder) || named.contains(real(path));
    }

    /** A file of the folder, by its bare name. */
    Path file(String name) {
        if (!(PLAIN_NAME.matcher(name).matches() || first.equals(Optional.of(name)))
                || !allows(TextFile.beside(folder.resolve("."), name))) {
            throw new InputException(Words.quote(name) + " is not the plain name of a file in " + folder + ".");
        }
        return folder.resolve(name);
    }

    Path modelFile(String name) {
        if (!name.endsWith(".toml") && !first.equals(Optional.of(name))) {
            throw new InputException("The name of a model file must end in .toml.");
        }
        return file(name);
    }

    List<String> models() {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".toml") && Files.isRegularFile(file) && allows(file))
                    .map(file -> String.valueOf(file.getFileName()))
                    .sorted()
                    .limit(MAX_LISTED)
                    .toList();
        } catch (IOException e) {
            throw new InputException(folder + " cannot be read. Check its permissions.", e);
        }
    }

    private static Stream<Node.Text> paths(Node.Table keys) {
        return Stream.concat(
                        Stream.of(
                                keys.entries().get("coefficients"),
                                keys.table("data").entries().get("file")),
                        keys.table("source").entries().keySet().stream()
                                .map(name -> keys.table("source")
                                        .table(name)
                                        .entries()
                                        .get("file")))
                .flatMap(node -> node instanceof Node.Text text
                        ? Stream.of(text)
                        : node instanceof Node.Numeric number
                                ? Stream.of(new Node.Text(Long.toString((long) number.value()), number.line()))
                                : Stream.empty());
    }

    /** The keys of a model's text, once every file that they name is known to be allowed. */
    Node.Table keys(Path file, String text) {
        Node.Table keys = TomlFile.parse(text, file);
        Faults faults = new Faults(file.toString());
        paths(keys).forEach(path -> faults.attempt(path.line(), () -> require(TextFile.beside(file, path.value()))));
        faults.throwIfAny();
        return keys;
    }

    Model model(Path file, String text) {
        keys(file, text);
        Model model = Model.parse(text, file);
        // A vintage may be a link.
        model.definition().files().forEach(this::require);
        return model;
    }

    private Path require(Path path) {
        if (!allows(path)) {
            throw new InputException(
                    "the workbench reads only its folder, and the files that the model named when it started. Drop "
                            + Words.quote(String.valueOf(path.getFileName()))
                            + " on the page, or start engel serve again.");
        }
        return path;
    }

    /** Keeps a dropped file, under another name if its own is taken by another. */
    Path keep(String name, byte[] bytes) {
        Path file = file(name);
        for (int number = 2; Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !Vintages.holds(file, bytes); number++) {
            file = file(name.replaceFirst("(\\.[^.]*)?$", "-" + number + "$1"));
        }
        Delivery.ofUserFiles(new FileSet().add(String.valueOf(file.getFileName()), out -> out.write(bytes)))
                .writeTo(folder);
        return file;
    }
}
