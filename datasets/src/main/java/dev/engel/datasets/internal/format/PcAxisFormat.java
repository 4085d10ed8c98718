package dev.engel.datasets.internal.format;

import dev.engel.datasets.internal.catalogue.Catalogue;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Optional;

/** PC-Axis files, which may declare their own encoding. */
final class PcAxisFormat implements DataFormat {
    @Override
    public boolean recognises(RawFile file) {
        return PcAxis.recognises(file.text());
    }

    @Override
    public Map<String, DataFormat.Sheet> sheets(RawFile file) {
        return Map.of("", faults -> Optional.of(table(file)));
    }

    private static Catalogue table(RawFile file) {
        // Text is hardly ever valid UTF-8 by accident, so the declaration counts only where the encoding had to be
        // assumed.
        boolean assumed = file.decoded().guessed();
        Optional<Charset> declared = PcAxis.declaredEncoding(file.text())
                .filter(charset -> assumed && !charset.name().startsWith("UTF"));
        return PcAxis.read(declared.map(file::textIn).orElse(file.text()), file.source(), file.faults())
                .describedAs(assumed && declared.isEmpty() ? "PC-Axis in " + file.describeEncoding() : "PC-Axis");
    }
}
