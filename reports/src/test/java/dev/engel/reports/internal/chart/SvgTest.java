package dev.engel.reports.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;

import dev.engel.datasets.Period;
import dev.engel.datasets.Series;
import java.awt.Color;
import java.io.StringReader;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.jfree.chart.axis.TickUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class SvgTest {
    private static Document drawn(Chart chart, String title) throws Exception {

        return DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(Svg.draw(chart, "name", title))));
    }

    private static List<Element> all(Document svg, String tag) {
        NodeList found = svg.getElementsByTagName(tag);
        return IntStream.range(0, found.getLength())
                .mapToObj(k -> (Element) found.item(k))
                .toList();
    }

    private static TimeChart line(String label, double... values) {
        Series series = Series.of("", Period.parse("2001"), values);
        return new TimeChart("", series.span(), List.of(new Line(label, series, 1)));
    }

    @Test
    void usersTextStaysText() throws Exception {
        String hostile = "</text><b a=\"&\">ø𝛼";
        Document svg = drawn(line(hostile, 1, 2), hostile + "\u0000\uD800");
        assertThat(svg.getDocumentElement().getAttribute("aria-label")).isEqualTo(hostile + "  ");
        assertThat(all(svg, "text")).map(Element::getTextContent).contains(hostile);
        assertThat(all(svg, "b")).isEmpty();
    }

    @Test
    void aLinePassesThroughTheGridLinesOfItsValues() throws Exception {
        Document svg = drawn(line("a", 1000, 3000, 2000), "");
        assertThat(all(svg, "text")).map(Element::getTextContent).contains("1\u00A0000", "3\u00A0000", "2001");
        Function<Color, List<String>> heights = colour -> all(svg, "path").stream()
                .filter(path -> path.getAttribute("stroke").equals(Theme.hex(colour)))
                .reduce((earlier, later) -> later)
                .stream()
                .flatMap(path -> Pattern.compile(" ([\\d.]+)")
                        .matcher(path.getAttribute("d"))
                        .results())
                .map(found -> found.group(1))
                .toList();
        List<String> points = heights.apply(Theme.BLUE);
        assertThat(points).hasSize(3).doesNotHaveDuplicates().isSubsetOf(heights.apply(Theme.RULE));
        assertThat(Double.parseDouble(points.get(1))).isLessThan(Double.parseDouble(points.get(0)));
    }

    @Test
    void aMapHasItsLabelsAndFiguresAsText() throws Exception {
        Document svg = drawn(
                new HeatMap("", List.of("row"), List.of("across", "next"), new double[][] {{-0.5, Double.NaN}}),
                "title");
        assertThat(all(svg, "text"))
                .map(Element::getTextContent)
                .containsExactlyInAnyOrder("title", "row", "across", "next", "−0.50");
    }

    @ParameterizedTest
    @CsvSource({
        "0.3,0.5,-1234.5,−1\u00A0234.5",
        "2,2,-100,−100",
        "0.0101,0.02,0,0.00",
        "600,1000,1e6,1\u00A0000\u00A0000"
    })
    void ticksAreRound(double wanted, double size, double value, String label) {
        TickUnit unit = RoundTicks.ANY.getCeilingTickUnit(wanted);
        assertThat(unit.getSize()).isEqualTo(size);
        assertThat(unit.valueToString(value)).isEqualTo(label);
        assertThat(RoundTicks.ANY.getLargerTickUnit(unit).getSize()).isGreaterThan(size);
    }
}
