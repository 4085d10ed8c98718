package dev.engel.workflow.internal.draft;

import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.datasets.internal.source.Source;
import dev.engel.internal.document.Keyword;
import dev.engel.internal.document.TomlText;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

/** Writes the keys that say where a model's series are. */
final class SourceText {
    private final Path folder;
    private final Path main;

    /** For a model file in a folder, whose main data file is given. */
    SourceText(Path folder, Path main) {
        this.folder = folder;
        this.main = main;
    }

    /** The keys under {@code [data]}. */
    void main(TomlText text, Optional<Source> source) {
        text.line("").line("[data]").set("file", path(main));
        source.ifPresent(one -> options(text, one.options()));
    }

    /** A source's table, which names the main file only if it must. */
    void table(TomlText text, Source source, String comment, boolean withFile) {
        text.line("").comment(comment).line("[source." + TomlText.key(source.name()) + "]");
        source.file().filter(file -> withFile || !file.equals(main)).ifPresent(file -> text.set("file", path(file)));
        options(text, source.options());
        source.holds().ifPresent(measure -> text.set("holds", Keyword.of(measure)));
    }

    private static void options(TomlText text, ReadOptions options) {
        options.sheet().ifPresent(sheet -> text.set("sheet", sheet));
        options.decimal().ifPresent(mark -> text.set("decimal", Keyword.of(mark)));
        options.dates().ifPresent(order -> text.set("dates", Keyword.of(order)));
        options.frequency().ifPresent(frequency -> text.set("frequency", Keyword.of(frequency)));
        options.encoding().ifPresent(charset -> text.set("encoding", charset.name()));
        if (!options.select().isEmpty()) {
            text.set("select", options.select());
        }
    }

    /** A relative path lets model and data move together, but one that climbs far is only brittle. */
    private String path(Path file) {
        Path data = file.toAbsolutePath().normalize();
        Path home = folder.toAbsolutePath().normalize();
        return (data.startsWith(Objects.requireNonNullElse(home.getParent(), home)) && Files.isDirectory(home)
                        ? home.relativize(data)
                        : data)
                .toString()
                .replace(File.separatorChar, '/');
    }
}
