package dev.engel.reports.internal.chart;

import java.awt.AlphaComposite;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.GraphicsConfiguration;
import java.awt.Image;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.ImageObserver;
import java.awt.image.RenderedImage;
import java.awt.image.renderable.RenderableImage;
import java.text.AttributedCharacterIterator;
import org.apache.batik.ext.awt.g2d.AbstractGraphics2D;
import org.apache.batik.ext.awt.g2d.GraphicContext;

/**
 * What JFreeChart draws on, as the shapes and the text of an SVG image. It has plain colours and rectangular clips only.
 *
 * <p>Batik's own SVG generator builds a DOM first, which takes three times as long as the rest of a chart.
 */
final class SvgCanvas extends AbstractGraphics2D {
    private static final FontRenderContext MEASURE = new FontRenderContext(null, false, true);

    private final SvgText svg;
    private Rectangle2D clip;

    SvgCanvas(SvgText svg, Rectangle2D area) {
        super(false);
        this.gc = new GraphicContext();
        this.svg = svg;
        this.clip = area;
    }

    @Override
    public void draw(Shape shape) {
        if (getColor().getAlpha() > 0) {
            svg.path(shape, gc.getTransform(), clip, getColor(), opacity(), (BasicStroke) getStroke());
        }
    }

    @Override
    public void fill(Shape shape) {
        if (getColor().getAlpha() > 0) {
            svg.path(shape, gc.getTransform(), clip, getColor(), opacity(), null);
        }
    }

    @Override
    public void drawString(String text, float x, float y) {
        AffineTransform place = gc.getTransform();
        place.translate(x, y);
        svg.text(text, place, getFont(), getColor());
    }

    @Override
    public void drawString(AttributedCharacterIterator text, float x, float y) {
        StringBuilder plain = new StringBuilder();
        for (int k = text.getBeginIndex(); k < text.getEndIndex(); k++) {
            plain.append(text.setIndex(k));
        }
        drawString(plain.toString(), x, y);
    }

    private double opacity() {
        return getColor().getAlpha() / 255.0 * (getComposite() instanceof AlphaComposite blend ? blend.getAlpha() : 1);
    }

    @Override
    public Shape getClip() {
        return clip;
    }

    @Override
    public void setClip(Shape other) {
        clip = other.getBounds2D();
    }

    @Override
    public void clip(Shape further) {
        clip = clip.createIntersection(further.getBounds2D());
    }

    @Override
    public FontRenderContext getFontRenderContext() {
        return MEASURE;
    }

    @Override
    public FontMetrics getFontMetrics(Font font) {
        return ChartFont.like(font).metrics();
    }

    @Override
    public Font getFont() {
        return ChartFont.like(super.getFont());
    }

    @Override
    public Graphics create() {
        SvgCanvas copy = new SvgCanvas(svg, clip);
        copy.gc = (GraphicContext) gc.clone();
        return copy;
    }

    @Override
    public void dispose() {}

    @Override
    public GraphicsConfiguration getDeviceConfiguration() {
        throw noPixels();
    }

    @Override
    public boolean drawImage(Image image, int x, int y, ImageObserver observer) {
        throw noPixels();
    }

    @Override
    public boolean drawImage(Image image, int x, int y, int width, int height, ImageObserver observer) {
        throw noPixels();
    }

    @Override
    public void drawRenderedImage(RenderedImage image, AffineTransform transform) {
        throw noPixels();
    }

    @Override
    public void drawRenderableImage(RenderableImage image, AffineTransform transform) {
        throw noPixels();
    }

    @Override
    public void setXORMode(Color colour) {
        throw noPixels();
    }

    @Override
    public void copyArea(int x, int y, int width, int height, int right, int down) {
        throw noPixels();
    }

    private static UnsupportedOperationException noPixels() {
        return new UnsupportedOperationException("A chart has no pixels");
    }
}
