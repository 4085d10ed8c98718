package dev.engel.cli;

import dev.engel.datasets.Frequency;
import dev.engel.workflow.DataRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle how a data file is read. Each is also a key of the model file. */
final class FileOptions {
    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
    private @Nullable String sheet;

    @Option(
            names = "--select",
            paramLabel = "LABEL",
            description = "Keep the series with this label, or DIMENSION=LABEL. May be repeated.")
    private List<String> select = new ArrayList<>();

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark, if the numbers leave it open.")
    private DataRequest.@Nullable Decimal decimal;

    @Option(
            names = "--dates",
            paramLabel = "day-first|month-first",
            description = "The order of dates, if they leave it open.")
    private DataRequest.@Nullable DateOrder dates;

    @Option(
            names = "--frequency",
            paramLabel = "annual|quarterly|monthly",
            description = "The periods to keep, if the file has several kinds.")
    private @Nullable Frequency frequency;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The encoding of a text file that is neither Unicode nor Windows-1252.")
    private @Nullable String encoding;

    DataRequest request(Path file) {
        DataRequest request = DataRequest.of(file);
        for (String label : select) {
            request = request.selecting(label);
        }
        request = sheet == null ? request : request.withSheet(sheet);
        request = decimal == null ? request : request.with(decimal);
        request = dates == null ? request : request.with(dates);
        request = frequency == null ? request : request.with(frequency);
        return encoding == null ? request : request.withEncoding(encoding);
    }
}
