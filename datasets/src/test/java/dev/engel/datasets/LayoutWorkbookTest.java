package dev.engel.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.catalogue.ReadOptions;
import dev.engel.datasets.internal.format.DataFile;
import dev.engel.internal.Faults;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Workbooks as programs other than Excel write them. */
class LayoutWorkbookTest {
    private static final String NAMESPACE = " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'>";

    @TempDir
    Path folder;

    private Catalogue read(String strings, String rows) throws IOException {
        Path file = folder.resolve("data.xlsx");
        try (Workbook workbook = WorkbookFactory.create(true);
                OutputStream out = Files.newOutputStream(file)) {
            workbook.createSheet("Data");
            workbook.write(out);
        }
        try (FileSystem zip = FileSystems.newFileSystem(file)) {
            Files.writeString(zip.getPath("xl/sharedStrings.xml"), "<sst" + NAMESPACE + strings + "</sst>");
            Files.writeString(
                    zip.getPath("xl/worksheets/sheet1.xml"),
                    "<worksheet" + NAMESPACE + "<sheetData>" + rows + "</sheetData></worksheet>");
        }
        return new DataFile(file, ReadOptions.NONE, new Faults("")).read();
    }

    @Test
    void cellsNeedNoAddressesAndFormulasWithoutValuesAreNotBlanks() throws IOException {
        Catalogue catalogue = read(
                "<si><r><t>fo</t></r><r><t>od</t></r><rPh><t>reading</t></rPh></si>",
                "<row><c/><c t='s'><v>0</v></c><c t='inlineStr'><is><t>fuel</t></is></c></row>"
                        + "<row><c><v>2000</v></c><c/><c><v>1.234</v></c></row>"
                        + "<row><c><v>2001</v></c><c><v>7</v></c><c><f>C2*2</f><v/></c></row>");
        assertThat(catalogue.find("food").orElseThrow().series().toArray()).containsExactly(Double.NaN, 7);
        assertThat(catalogue.find("fuel").orElseThrow().series().toArray()).containsExactly(1.234, Double.NaN);
        assertThat(catalogue.find("fuel").orElseThrow().unread().values())
                .singleElement()
                .asString()
                .contains("no saved value");
    }

    @Test
    void textsPastTheLimitsAreRefused() {
        assertThatThrownBy(() -> read("<si/>".repeat(2_000_001), "")).hasMessageContaining("2000000 texts");
        assertThatThrownBy(() -> read("<si><t>" + "a".repeat(2 << 20) + "</t></si>", ""))
                .hasMessageContaining("limit of 1 MB");
    }
}
