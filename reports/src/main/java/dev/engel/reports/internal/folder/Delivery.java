package dev.engel.reports.internal.folder;

import dev.engel.InputException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Files to be written to a folder, with what must be known to write them safely. Immutable. */
public final class Delivery {
    /** A stored fit that the job began from. */
    record StoredFit(Path file, boolean reestimated) {}

    private final Group group;
    private final Map<String, FileSet.Content> files;
    private final Set<Path> inputs;
    private final Optional<StoredFit> stored;
    private final String fingerprint;
    private final boolean failed;
    private final boolean bootstrap;

    private Delivery(
            Group group,
            Map<String, FileSet.Content> files,
            Set<Path> inputs,
            Optional<StoredFit> stored,
            String fingerprint,
            boolean failed,
            boolean bootstrap) {
        this.group = group;
        this.files = files;
        this.inputs = inputs;
        this.stored = stored;
        this.fingerprint = fingerprint;
        this.failed = failed;
        this.bootstrap = bootstrap;
    }

    private static Delivery of(Group.Kind kind, String name, FileSet files) {
        for (String file : files.names()) {
            if (kind != Group.Kind.USER_FILES && !Manifest.canList(file)) {
                throw new IllegalArgumentException("Not a name for a result file: " + file);
            }
        }
        return new Delivery(new Group(kind, name), files.snapshot(), Set.of(), Optional.empty(), "", false, false);
    }

    /** The results of a fit, with its {@code fit.json} among them. */
    public static Delivery ofFit(FileSet files) {
        if (!files.names().contains(Layout.FIT)) {
            throw new IllegalArgumentException("The results of a fit include " + Layout.FIT);
        }
        return of(Group.Kind.FIT, "", files);
    }

    public static Delivery ofComparison(FileSet files) {
        return of(Group.Kind.COMPARISON, "", files);
    }

    /** It belongs to no one fit, and so is kept as a comparison is. */
    public static Delivery ofBacktest(FileSet files) {
        return of(Group.Kind.COMPARISON, "backtest", files);
    }

    /** A comparison that is kept beside the fit, under a name of its own. */
    public static Delivery ofComparison(String name, FileSet files) {
        return of(Group.Kind.COMPARISON, name, files);
    }

    public static Delivery ofScenario(String name, FileSet files) {
        return of(Group.Kind.SCENARIO, name, files);
    }

    public static Delivery ofExport(String format, FileSet files) {
        return of(Group.Kind.EXPORT, format, files);
    }

    /** Plain series, which belong to no fit and may lie beside any. */
    public static Delivery ofData(FileSet files) {
        return of(Group.Kind.DATA, "", files);
    }

    /** Files for the user to keep and edit. They are only ever created, and Engel keeps no record of them. */
    public static Delivery ofUserFiles(FileSet files) {
        return of(Group.Kind.USER_FILES, "", files);
    }

    /** The files that the job read, none of which may be replaced or moved. */
    public Delivery withInputs(Set<Path> read) {
        return new Delivery(group, files, Set.copyOf(read), stored, fingerprint, failed, bootstrap);
    }

    /** The stored fit that the job read. It counts as an input, except that a new estimate may set it aside. */
    public Delivery withStoredFit(Path file, boolean reestimated) {
        return new Delivery(
                group, files, inputs, Optional.of(new StoredFit(file, reestimated)), fingerprint, failed, bootstrap);
    }

    /** Text that tells this fit from any other, and is the same whether it was just estimated or read from a file. */
    public Delivery withFingerprint(String ofFit) {
        return new Delivery(group, files, inputs, stored, ofFit, failed, bootstrap);
    }

    /** Whether a part of the job failed. Such a fit or comparison does not displace earlier results. */
    public Delivery withFailure(boolean anyFailed) {
        return new Delivery(group, files, inputs, stored, fingerprint, anyFailed, bootstrap);
    }

    /** Whether the results rest on a bootstrap, and so are never replaced. A {@code bootstrap.csv} says so by itself. */
    public Delivery withBootstrap(boolean drawn) {
        return new Delivery(group, files, inputs, stored, fingerprint, failed, drawn);
    }

    /**
     * Writes all the files or none, into the folder or the subfolder of it where they belong.
     *
     * @throws InputException if that would disturb an input or overwrite a user's file, or if writing fails
     */
    public Receipt writeTo(Path folder) {
        return FolderWriter.write(this, folder);
    }

    Group group() {
        return group;
    }

    public Map<String, FileSet.Content> files() {
        return files;
    }

    Set<Path> inputs() {
        return inputs;
    }

    Optional<StoredFit> stored() {
        return stored;
    }

    /** Empty if there is none. */
    String fingerprint() {
        return fingerprint;
    }

    boolean failed() {
        return failed;
    }

    boolean hasBootstrap() {
        return bootstrap || files.containsKey(Layout.BOOTSTRAP);
    }
}
