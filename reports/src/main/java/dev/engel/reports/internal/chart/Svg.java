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
        JFreeChart built = chart.build();
        built.getTitle().setText(title);
        Rectangle2D area = new Rectangle2D.Double(0, 0, chart.width(), chart.height());
        SvgText svg = new SvgText(name, title, chart.width(), chart.height());
        built.draw(new SvgCanvas(svg, area), area);
        return svg.finish();
    }




}
