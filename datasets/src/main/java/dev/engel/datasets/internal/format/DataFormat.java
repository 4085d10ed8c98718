package dev.engel.datasets.internal.format;

import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.table.UndatedTable;
import dev.engel.internal.Faults;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;

/** One kind of data file. To add a kind, implement this and list it in {@link DataFile}. */
interface DataFormat {
    /** A sheet or data set, which is parsed only when it is asked for. */
    interface Sheet {
        /** Nothing if it holds no table of series, as with a sheet of notes. Faults that leave it readable are added to those given. */
        Optional<Catalogue> read(Faults faults);
    }

    /** Goes by the contents, since offices often give a file the wrong extension. */
    boolean recognises(RawFile file);

    /** The sheets by name, in the file's order. A format without sheets gives one, whose name is empty. */
    Map<String, Sheet> sheets(RawFile file);

    /** The table in a file whose rows are not periods, or nothing if this format has only series. */
    default Optional<UndatedTable> units(RawFile file, Collection<String> wanted) {
        return Optional.empty();
    }
}
