package dev.engel.internal;

import java.nio.file.Path;
import java.util.List;

/**
 * The service behind {@code Dataset.read}. The readers are built on the public types of the data sets, so those types find them
 * through {@link java.util.ServiceLoader}, and this interface names neither side. That keeps the packages free of cycles.
 */
public interface SeriesReader {
    /** A series whose first value is in the period with this label. */
    record Values(String name, String firstPeriod, double[] values) {}

    /** Every series of a file, read with no options. */
    List<Values> read(Path file);
}
