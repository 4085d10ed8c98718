package dev.engel.datasets.internal.format;

import dev.engel.InputException;
import dev.engel.datasets.internal.table.UndatedTable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Binary formats that are not read. They are recognised only to be named, with the way out. */
final class ForeignFormat implements DataFormat {
    private static final String UNPACK = "Unpack it first.";
    private static final String FROM_R = "In R, load it and write the table with write.csv or haven::write_dta.";

    private record Signature(String start, String name, String remedy) {}

    private static final List<Signature> SIGNATURES = List.of(
            new Signature("X\n\0\0\0", "an R object (rds)", FROM_R),
            new Signature("RDX2\n", "an R workspace (RData)", FROM_R),
            new Signature("RDX3\n", "an R workspace (RData)", FROM_R),
            new Signature("$FL2", "an SPSS file (sav)", "In SPSS, save it as CSV or for Stata."),
            new Signature("$FL3", "an SPSS file (zsav)", "In SPSS, save it as CSV or for Stata."),
            new Signature(
                    "\0".repeat(12) + "\u00C2\u00EA\u0081`",
                    "a SAS data set",
                    "In SAS, write it with proc export and dbms=csv."),
            new Signature(
                    "HEADER RECORD*******LIB",
                    "a SAS transport file (xpt)",
                    "In SAS, write it with proc export and dbms=csv."),
            new Signature("PAR1\u0015", "a Parquet file", "Write it as CSV, as with to_csv in pandas."),
            new Signature("ARROW1\0", "an Arrow or Feather file", "Write it as CSV, as with to_csv in pandas."),
            new Signature("New MicroTSP Workfile", "an EViews workfile", "In EViews, write it with wfsave(type=text)."),
            new Signature("MATLAB 5.0 MAT", "a MATLAB file", "In MATLAB, write it with writetable."),
            new Signature("\u0089HDF", "an HDF5 file", "Write the table as CSV."),
            new Signature("SQLite format 3", "an SQLite database", "Export the table as CSV."),
            new Signature("%PDF-", "a PDF document", "Download the table as CSV or xlsx."),
            new Signature("7z\u00BC\u00AF", "a 7-Zip archive", UNPACK),
            new Signature("Rar!\u001A", "a RAR archive", UNPACK),
            new Signature("BZh91AY", "packed with bzip2", UNPACK),
            new Signature("\u00FD7zXZ", "packed with xz", UNPACK));

    @Override
    public boolean recognises(RawFile file) {
        return identify(file).isPresent();
    }

    private static Optional<Signature> identify(RawFile file) {
        List<String> members = file.archive().map(Archive::names).orElse(List.of());
        if (members.contains("content.xml") && members.contains("mimetype")) {
            return Optional.of(new Signature("", "an OpenDocument file (ods)", "Save it as xlsx or CSV."));
        }
        if (members.contains("xl/workbook.bin")) {
            return Optional.of(new Signature("", "a binary Excel workbook (xlsb)", "Save it as xlsx or CSV."));
        }
        if (members.contains("word/document.xml")) {
            return Optional.of(new Signature("", "a Word document", "Copy the table to a spreadsheet."));
        }
        return SIGNATURES.stream()
                .filter(signature -> file.startsWith(signature.start.chars().toArray()))
                .findFirst();
    }

    @Override
    public Map<String, DataFormat.Sheet> sheets(RawFile file) {
        throw refusal(file);
    }

    @Override
    public Optional<UndatedTable> units(RawFile file, Collection<String> wanted) {
        throw refusal(file);
    }

    private static InputException refusal(RawFile file) {
        Signature found = identify(file).orElseThrow();
        return file.faults().fatal(0, "this is " + found.name + ", which Engel does not read. " + found.remedy);
    }
}
