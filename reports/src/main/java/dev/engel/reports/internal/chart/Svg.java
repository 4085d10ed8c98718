package dev.engel.reports.internal.chart;

import java.awt.AWTError;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.StringWriter;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.jfree.chart.JFreeChart;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Draws a chart as an SVG element that can stand alone in a file, or among others in a page. */
public final class Svg {

    private Svg() {}

    /** Whether Java can measure text here, which takes a font on the machine. */
    public static boolean canDraw() {
        try {
            return Theme.SMALL.getNumGlyphs() > 0;
        } catch (LinkageError | InternalError | AWTError | RuntimeException noFonts) {
            return false;
        }
    }

    /** The name keeps this chart's ids apart from those of the others in a page. */
    public static String draw(Chart chart, String name, String title) {
        try {
            Document document = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument();
            SVGGraphics2D graphics = new SVGGraphics2D(new Context(document, name), false);
            JFreeChart built = chart.build();
            built.getTitle().setText(title);
            built.getRenderingHints()
                    .put(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
            built.draw(graphics, new Rectangle2D.Double(0, 0, chart.width(), chart.height()));
            StringWriter text = new StringWriter();
            graphics.stream(finish(graphics.getRoot(), chart, title), text, false, false);
            // Batik escapes text, so line breaks and indents are its own layout.
            return text.toString()
                    .substring(text.toString().indexOf("<svg"))
                    .replaceAll("\\R *(?=/?>)", "")
                    .replaceAll("\\R *", " ")
                    .strip();
        } catch (ParserConfigurationException | IOException e) {
            throw new IllegalStateException("Cannot draw the chart " + name, e);
        }
    }

    private static final class Context extends SVGGeneratorContext {
        Context(Document document, String name) {
            super(document);
            SVGGeneratorContext defaults = createDefault(document);
            setExtensionHandler(defaults.getExtensionHandler());
            setImageHandler(defaults.getImageHandler());
            setStyleHandler(defaults.getStyleHandler());
            setErrorHandler(defaults.getErrorHandler());
            setIDGenerator(new SVGIDGenerator() {
                @Override
                public String generateID(String prefix) {
                    return name + "-" + super.generateID(prefix);
                }
            });
            // Batik's own number formats are shared between contexts, and charts are drawn in parallel.
            decimalFormat = new DecimalFormat("0.##", new DecimalFormatSymbols(Locale.ROOT));
        }
    }

    private static Element finish(Element root, Chart chart, String title) {
        root.setAttribute("viewBox", "0 0 " + chart.width() + " " + chart.height());
        root.setAttribute("width", Integer.toString(chart.width()));
        root.setAttribute("height", Integer.toString(chart.height()));
        root.setAttribute("font-family", Theme.FONT_STACK);
        root.setAttribute("role", "img");
        root.setAttribute("aria-label", title);
        NodeList elements = root.getElementsByTagName("*");
        IntStream.range(0, elements.getLength())
                .mapToObj(k -> (Element) elements.item(k))
                .toList()
                .forEach(element -> {
                    element.removeAttribute("font-family");
                    if (element.getTagName().equals("defs")) {
                        element.removeAttribute(
                                "id"); // One of these is the same in every chart, and nothing refers to them.
                    }
                });
        return root;
    }
}
