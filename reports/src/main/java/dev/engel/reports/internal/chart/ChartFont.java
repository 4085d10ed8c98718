package dev.engel.reports.internal.chart;

import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.font.FontRenderContext;
import java.awt.font.LineMetrics;
import java.awt.geom.Rectangle2D;

/**
 * A font that is only measured, by the widths that Arial, Helvetica and Liberation Sans share. The reader's browser draws the text, so a
 * chart needs no font on the machine that makes it, and is the same on every machine.
 */
final class ChartFont extends Font {
    private static final long serialVersionUID = 1;

    /** In thousandths of the font's size, for the characters from the space to the tilde. */
    private static final int[] REGULAR_WIDTHS = {
        278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556, 556, 556, 556,
        556, 556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667,
        556, 833, 722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556, 333, 556,
        556, 500, 556, 556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722,
        500, 500, 500, 334, 260, 334, 584
    };

    private static final int[] BOLD_WIDTHS = {
        278, 333, 474, 556, 556, 889, 722, 238, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556, 556, 556, 556,
        556, 556, 556, 556, 333, 333, 584, 584, 584, 611, 975, 722, 722, 722, 722, 667, 611, 778, 722, 278, 556, 722,
        611, 833, 722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 333, 278, 333, 584, 556, 333, 556,
        611, 556, 611, 556, 333, 611, 611, 278, 278, 556, 278, 889, 611, 611, 611, 611, 389, 556, 333, 611, 556, 778,
        556, 556, 500, 389, 280, 389, 584
    };

    private static final float ASCENT = 0.905f;
    private static final float DESCENT = 0.212f;
    private static final float LEADING = 0.033f;

    /** From here on are the scripts of East Asia, whose characters are square. */
    private static final int FIRST_SQUARE = 0x2E80;

    ChartFont(int style, int size) {
        super(SANS_SERIF, style, size);
    }

    /** The font itself if it is one of these, and otherwise one of its style and size. */
    static ChartFont like(Font font) {
        return font instanceof ChartFont own ? own : new ChartFont(font.getStyle(), font.getSize());
    }

    private float width(String text) {
        int[] widths = isBold() ? BOLD_WIDTHS : REGULAR_WIDTHS;
        int sum = 0;
        for (int k = 0; k < text.length(); k++) {
            sum += widths[ofLikeWidth(text.charAt(k)) - ' '];
        }
        return sum * pointSize / 1000;
    }

    /** For any other character, an ASCII one that is about as wide. */
    private static char ofLikeWidth(char c) {
        if (c >= ' ' && c <= '~') {
            return c;
        }
        if (c < ' ' || Character.isSpaceChar(c)) {
            return ' ';
        }
        return c == '−' ? '+' : c >= FIRST_SQUARE ? '@' : Character.isUpperCase(c) ? 'O' : 'o';
    }

    @Override
    public LineMetrics getLineMetrics(String text, FontRenderContext context) {
        return new Heights(text.length(), pointSize);
    }

    FontMetrics metrics() {
        return new Metrics(this);
    }

    private static final class Metrics extends FontMetrics {
        private static final long serialVersionUID = 1;

        Metrics(ChartFont font) {
            super(font);
        }

        @Override
        public int stringWidth(String text) {
            return Math.round(like(font).width(text));
        }

        @Override
        public Rectangle2D getStringBounds(String text, Graphics graphics) {
            float size = font.getSize2D();
            return new Rectangle2D.Float(
                    0, -ASCENT * size, like(font).width(text), (ASCENT + DESCENT + LEADING) * size);
        }

        @Override
        public int getAscent() {
            return (int) Math.ceil(ASCENT * font.getSize2D());
        }

        @Override
        public int getDescent() {
            return (int) Math.ceil(DESCENT * font.getSize2D());
        }
    }

    /** No chart underlines or strikes through its text. */
    private static final class Heights extends LineMetrics {
        private final int length;
        private final float size;

        Heights(int length, float size) {
            this.length = length;
            this.size = size;
        }

        @Override
        public int getNumChars() {
            return length;
        }

        @Override
        public float getAscent() {
            return ASCENT * size;
        }

        @Override
        public float getDescent() {
            return DESCENT * size;
        }

        @Override
        public float getLeading() {
            return LEADING * size;
        }

        @Override
        public float getHeight() {
            return (ASCENT + DESCENT + LEADING) * size;
        }

        @Override
        public int getBaselineIndex() {
            return ROMAN_BASELINE;
        }

        @Override
        public float[] getBaselineOffsets() {
            return new float[3];
        }

        @Override
        public float getStrikethroughOffset() {
            return 0;
        }

        @Override
        public float getStrikethroughThickness() {
            return 0;
        }

        @Override
        public float getUnderlineOffset() {
            return 0;
        }

        @Override
        public float getUnderlineThickness() {
            return 0;
        }
    }
}
