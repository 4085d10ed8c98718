package dev.engel.datasets.internal.format;

import dev.engel.InputException;
import dev.engel.datasets.internal.table.UndatedTable;
import dev.engel.internal.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A zip archive of data files, each of which counts as a sheet. Notes and metadata beside them are passed over. */
final class ZipFormat implements DataFormat {
    private final Function<RawFile, DataFormat> formatOf;

    /** Takes what finds the format of a member. */
    ZipFormat(Function<RawFile, DataFormat> formatOf) {
        this.formatOf = formatOf;
    }

    @Override
    public boolean recognises(RawFile file) {
        return file.archive().filter(archive -> !archive.isOffice()).isPresent();
    }

    @Override
    public Map<String, DataFormat.Sheet> sheets(RawFile file) {
        Map<String, DataFormat.Sheet> sheets = new LinkedHashMap<>();
        List<String> refusals = new ArrayList<>();
        for (String name : members(file)) {
            try {
                RawFile member = member(file, name);
                formatOf.apply(member)
                        .sheets(member)
                        .forEach((sheet, table) -> sheets.put(
                                sheet.isEmpty() ? name : name + "/" + sheet,
                                faults -> table.read(faults).map(read -> read.describedAs("zip"))));
            } catch (InputException refused) {
                refusals.add(String.valueOf(refused.getMessage()));
            }
        }
        if (sheets.isEmpty()) {
            throw file.faults()
                    .fatal(
                            0,
                            "this zip archive holds no data file that can be read."
                                    + refusals.stream()
                                            .limit(5)
                                            .map(refusal -> "\n  - " + refusal)
                                            .collect(Collectors.joining()));
        }
        return sheets;
    }

    @Override
    public Optional<UndatedTable> units(RawFile file, Collection<String> wanted) {
        List<String> names = members(file);
        Optional<String> chosen = file.options()
                .sheet()
                .filter(names::contains)
                .or(() -> names.size() == 1 ? Optional.of(names.get(0)) : Optional.empty());
        RawFile member = member(
                file,
                chosen.orElseThrow(() -> file.faults()
                        .fatal(
                                0,
                                "this zip archive holds " + (names.isEmpty() ? "no files" : Words.list(names))
                                        + ". Unpack the one with the data, or name it with the key sheet.")));
        return formatOf.apply(member).units(member, wanted);
    }

    private static List<String> members(RawFile file) {
        return file.archive().orElseThrow().names().stream()
                .filter(name -> !name.startsWith("__MACOSX/"))
                .toList();
    }

    private RawFile member(RawFile file, String name) {
        RawFile member = file.member(name);
        if (recognises(member)) {
            throw member.faults().fatal(0, "this is an archive inside an archive. Unpack it.");
        }
        return member;
    }
}
