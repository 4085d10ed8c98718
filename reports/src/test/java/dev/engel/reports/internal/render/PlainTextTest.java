package dev.engel.reports.internal.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.engel.reports.internal.document.Cell;
import dev.engel.reports.internal.document.DisplayTable;
import dev.engel.reports.internal.document.Element;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlainTextTest {
    @Test
    void numbersAreSetFlushRightAndWordsFlushLeft() {
        DisplayTable table = new DisplayTable("Caption", "Good", "Own\nprice", "Status");
        table.add("food", Cell.of(-0.456, 2).over("(0.10)"), Cell.words("free"));
        table.add("oil", 1, List.of(Cell.of(12.0, 1), Cell.words("imposed")));
        table.note("A note.");
        assertThat(PlainText.of(List.of(table)).lines())
                .containsExactly(
                        "Caption",
                        "          Own",
                        "Good    price  Status",
                        "-----  ------  -------",
                        "food    -0.46  free",
                        "       (0.10)",
                        "  oil    12.0  imposed",
                        "A note.");
    }

    @Test
    void controlCharactersNeverReachTheTerminal() {
        assertThat(PlainText.of(
                        List.of(Element.text("a\u001b[2Jb"), Element.charts("none", List.of()), Element.heading("c"))))
                .isEqualTo("a [2Jb\n\n== c\n");
    }
}
