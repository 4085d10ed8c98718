package dev.engel.reports.internal.files;

import static java.util.Objects.requireNonNull;

import dev.engel.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.Stream;

/** Files that are written together: each is first made whole in a scratch folder, and only then moved into place. */
public final class FileSet {
    /** The bytes of one file. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** A chance to move earlier files aside, once the new ones are ready in the scratch folder. */
    interface Preparation {
        void before(Path scratch, Path folder) throws IOException;
    }

    private final Map<String, Content> files = new LinkedHashMap<>();
    private final List<DataTable> sheets = new ArrayList<>();

    public FileSet add(String name, Content content) {
        files.put(name, content);
        return this;
    }

    public FileSet add(String name, String text) {
        return add(name, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Adds the tables so far once more, as the sheets of one workbook. It is made in the background, while charts are drawn. */
    FileSet addWorkbook() {
        List<DataTable> tables = List.copyOf(sheets);
        ForkJoinTask<byte[]> workbook = ForkJoinTask.adapt(() -> Workbook.bytes(tables));
        Thread maker = new Thread(workbook::quietlyInvoke, "workbook");
        maker.setDaemon(true);
        maker.start();
        return add(Workbook.NAME, out -> {
            try {
                out.write(workbook.join());
            } catch (UncheckedIOException failure) {
                throw requireNonNull(failure.getCause());
            }
        });
    }

    public FileSet add(DataTable sheet) {
        sheets.add(sheet);
        return add(sheet.name() + ".csv", sheet.toCsv());
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(files.keySet());
    }

    public void writeTo(Path folder) {
        writeTo(folder, (scratch, target) -> {});
    }

    void writeTo(Path folder, Preparation preparation) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Path scratch = Files.createTempDirectory(folder, ".engel-");
            try {
                for (Map.Entry<String, Content> file : files.entrySet()) {
                    checkRoom(folder.resolve(file.getKey()));
                    try (OutputStream out = Files.newOutputStream(withParents(scratch.resolve(file.getKey())))) {
                        file.getValue().writeTo(out);
                    }
                }
                preparation.before(scratch, folder);
                for (String name : files.keySet()) {
                    move(scratch.resolve(name), folder.resolve(name));
                }
            } finally {
                remove(scratch);
            }
        } catch (IOException e) {
            String cause = e instanceof FileAlreadyExistsException
                    ? "something else is in the way at "
                    : e instanceof AccessDeniedException ? "permission is denied for " : "";
            throw new InputException(
                    "Cannot write to " + folder + ": " + cause + e.getMessage()
                            + ". Close any program that holds the files, or choose another folder with --out.",
                    e);
        }
    }

    /** Finds out now, before anything is replaced, whether a move is bound to fail. */
    private static void checkRoom(Path target) throws IOException {
        Path parent = requireNonNull(target.toAbsolutePath().getParent());
        if (Files.isDirectory(target) || Files.isRegularFile(parent)) {
            throw new FileAlreadyExistsException((Files.isDirectory(target) ? target : parent).toString());
        }
    }

    static void move(Path from, Path to) throws IOException {
        Files.move(from, withParents(to), StandardCopyOption.ATOMIC_MOVE);
    }

    private static Path withParents(Path file) throws IOException {
        Path parent = requireNonNull(file.toAbsolutePath().getParent());
        if (!Files.isDirectory(parent)) {
            Files.createDirectories(parent);
        }
        return file;
    }

    private static void remove(Path scratch) throws IOException {
        try (Stream<Path> paths = Files.walk(scratch)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
