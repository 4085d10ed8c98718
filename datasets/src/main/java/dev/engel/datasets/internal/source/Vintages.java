package dev.engel.datasets.internal.source;

import dev.engel.InputException;
import dev.engel.datasets.internal.format.DataFile;
import dev.engel.internal.Finding;
import dev.engel.internal.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The downloads of one file. They lie in a folder beside it, each named by its date. The file itself is the user's. */
public record Vintages(Path file) {
    private static final Pattern DATED = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)(?:_(\\d{1,6}))?(?:\\.\\w+)?");

    public Path folder() {
        return file.resolveSibling(file.getFileName() + ".vintages");
    }

    /** The newest vintage, or else the file itself. */
    public Path current() {
        return latest().map(name -> folder().resolve(name.group())).orElse(file);
    }

    private Optional<MatchResult> latest() {
        if (!Files.isDirectory(folder())) {
            return Optional.empty();
        }
        try (Stream<Path> files = Files.list(folder())) {
            return files.map(path -> DATED.matcher(String.valueOf(path.getFileName())))
                    .filter(Matcher::matches)
                    .map(Matcher::toMatchResult)
                    .max(Comparator.<MatchResult, String>comparing(name -> name.group(1))
                            .thenComparingInt(Vintages::number));
        } catch (IOException e) {
            throw new InputException(folder() + ": the folder cannot be read. Check its permissions.", e);
        }
    }

    private static int number(MatchResult name) {
        return name.group(2) == null ? 1 : Integer.parseInt(name.group(2));
    }

    /** The name for a download of today. It comes after all the others, even if a clock was wrong. */
    public Path next(LocalDate today) {
        return folder().resolve(latest().filter(name -> name.group(1).compareTo(today.toString()) >= 0)
                        .map(name -> name.group(1) + "_" + (number(name) + 1))
                        .orElse(today.toString())
                + ending());
    }

    /** The name for a download that the model cannot read, which no command takes for a vintage. */
    public Path unmatched(LocalDate today, byte[] bytes) {
        Path path = folder().resolve(today + "-unmatched" + ending());
        for (int number = 2; Files.exists(path) && !holds(path, bytes); number++) {
            path = folder().resolve(today + "-unmatched-" + number + ending());
        }
        return path;
    }

    public static boolean holds(Path path, byte[] bytes) {
        return Files.isRegularFile(path)
                && path.toFile().length() == bytes.length
                && Arrays.equals(TextFile.bytes(path, DataFile.MAX_MEGABYTES), bytes);
    }

    private String ending() {
        Matcher ending = Pattern.compile("\\.\\w+$").matcher(String.valueOf(file.getFileName()));
        return ending.find() ? ending.group() : "";
    }

    /** What the user should know if the file has been replaced by hand since the last download. */
    public Optional<Finding> overtaken() {
        Path current = current();
        return Optional.of(Finding.note("The data are those of " + current + ", though " + file
                        + " is newer. To use that, remove the source's url."))
                .filter(note -> file.toFile().lastModified() > current.toFile().lastModified() + 60_000);
    }
}
