package dev.engel.reports.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The text of one SVG element, in ASCII. Neighbouring lines of one style share a path, and so do neighbouring opaque rectangles.
 */
final class SvgText {
    /** By the constants of {@link PathIterator}: the letter of each kind of segment, and its number of coordinates. */
    private static final String SEGMENTS = "MLQCZ";

    private static final int[] COORDINATES = {2, 2, 4, 6, 0};
    private static final List<String> CAPS = List.of("", " stroke-linecap=\"round\"", " stroke-linecap=\"square\"");
    private static final List<String> JOINS = List.of("", " stroke-linejoin=\"round\"", " stroke-linejoin=\"bevel\"");

    private final StringBuilder svg = new StringBuilder(8000);
    private final String name;
    private final List<Rectangle2D> clips = new ArrayList<>();
    private final double[] point = new double[6];

    /** The style of the path that has not been ended, if there is one. */
    private @Nullable Style open;

    /** No stroke means a fill. The clip is a position among the clips, or -1. */
    private record Style(
            Color colour, double opacity, @Nullable BasicStroke stroke, int clip) {}

    /** The name keeps this image's ids apart from those of the others in a page. */
    SvgText(String name, String title, int width, int height) {
        this.name = name;
        svg.append("<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 " + width + " " + height + "\" width=\""
                + width
                + "\" height=\"" + height + "\" font-family=\"" + Theme.FONT_STACK + "\" font-size=\""
                + Theme.SMALL.getSize()
                + "\" role=\"img\" aria-label=\"");
        escaped(title).append("\">");
    }

    void path(
            Shape shape,
            AffineTransform transform,
            Rectangle2D clip,
            Color colour,
            double opacity,
            @Nullable BasicStroke stroke) {
        Rectangle2D box = transform.isIdentity()
                ? shape.getBounds2D()
                : transform.createTransformedShape(shape).getBounds2D();
        boolean inside = box.getMinX() >= clip.getMinX()
                && box.getMaxX() <= clip.getMaxX()
                && box.getMinY() >= clip.getMinY()
                && box.getMaxY() <= clip.getMaxY();
        Style style = new Style(colour, opacity, stroke, inside ? -1 : positionOf(clip));
        if (!style.equals(open)) {
            begin(style);
        }
        for (PathIterator segments = shape.getPathIterator(transform); !segments.isDone(); segments.next()) {
            int kind = segments.currentSegment(point);
            svg.append(SEGMENTS.charAt(kind));
            for (int k = 0; k < COORDINATES[kind]; k++) {
                number(k == 0 ? svg : svg.append(' '), point[k]);
            }
        }
        // Where fills overlap in one path, they could cancel or be shaded only once.
        if (opacity < 1 || (stroke == null && !(shape instanceof Rectangle2D))) {
            endPath();
        }
    }

    private int positionOf(Rectangle2D clip) {
        if (!clips.contains(clip)) {
            clips.add(clip);
            endPath();
            svg.append("<clipPath id=\"" + name + "-clip" + (clips.size() - 1) + "\"><rect");
            attribute("x", clip.getX());
            attribute("y", clip.getY());
            attribute("width", clip.getWidth());
            attribute("height", clip.getHeight());
            svg.append("/></clipPath>");
        }
        return clips.indexOf(clip);
    }

    private void begin(Style style) {
        endPath();
        open = style;
        BasicStroke stroke = style.stroke;
        svg.append(stroke == null ? "<path fill=\"" : "<path fill=\"none\" stroke=\"")
                .append(Theme.hex(style.colour))
                .append('"');
        if (stroke != null) {
            attribute("stroke-width", stroke.getLineWidth());
            svg.append(CAPS.get(stroke.getEndCap())).append(JOINS.get(stroke.getLineJoin()));
            float[] dashes = stroke.getDashArray();
            for (int k = 0; dashes != null && k < dashes.length; k++) {
                number(svg.append(k == 0 ? " stroke-dasharray=\"" : " "), dashes[k]);
                svg.append(k == dashes.length - 1 ? "\"" : "");
            }
        }
        if (style.opacity < 1) {
            attribute("opacity", style.opacity);
        }
        svg.append(style.clip < 0 ? "" : " clip-path=\"url(#" + name + "-clip" + style.clip + ")\"")
                .append(" d=\"");
    }

    private void endPath() {
        if (open != null) {
            svg.append("\"/>");
            open = null;
        }
    }

    /** The place may be turned, but not scaled. */
    void text(String text, AffineTransform place, Font font, Color colour) {
        endPath();
        svg.append("<text");
        if (place.getShearY() == 0) {
            attribute("x", place.getTranslateX());
            attribute("y", place.getTranslateY());
        } else {
            number(svg.append(" transform=\"translate("), place.getTranslateX());
            number(svg.append(' '), place.getTranslateY());
            number(svg.append(") rotate("), Math.toDegrees(Math.atan2(place.getShearY(), place.getScaleX())));
            svg.append(")\"");
        }
        if (font.getSize() != Theme.SMALL.getSize()) {
            attribute("font-size", font.getSize2D());
        }
        svg.append(font.isBold() ? " font-weight=\"bold\" fill=\"" : " fill=\"")
                .append(Theme.hex(colour))
                .append("\">");
        escaped(text).append("</text>");
    }

    /** XML has no way to hold a control character, so those become spaces. */
    private StringBuilder escaped(String text) {
        for (int k = 0; k < text.length(); k += Character.charCount(text.codePointAt(k))) {
            int c = text.codePointAt(k);
            switch (c) {
                case '<' -> svg.append("&lt;");
                case '>' -> svg.append("&gt;");
                case '&' -> svg.append("&amp;");
                case '"' -> svg.append("&quot;");
                default -> {
                    if (Character.isISOControl(c)
                            || c == 0xFFFE
                            || c == 0xFFFF
                            || Character.getType(c) == Character.SURROGATE) {
                        svg.append(' ');
                    } else if (c < 0x80) {
                        svg.append((char) c);
                    } else {
                        svg.append("&#").append(c).append(';');
                    }
                }
            }
        }
        return svg;
    }

    private void attribute(String key, double value) {
        number(svg.append(' ').append(key).append("=\""), value);
        svg.append('"');
    }

    /** With up to two decimals. */
    private static void number(StringBuilder text, double value) {
        long hundredths = Math.round(Math.abs(value) * 100);
        if (value < 0 && hundredths > 0) {
            text.append('-');
        }
        text.append(hundredths / 100);
        if (hundredths % 100 > 0) {
            text.append('.').append((char) ('0' + hundredths / 10 % 10));
            if (hundredths % 10 > 0) {
                text.append((char) ('0' + hundredths % 10));
            }
        }
    }

    String finish() {
        endPath();
        return svg.append("</svg>").toString();
    }
}
