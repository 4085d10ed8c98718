package dev.engel.datasets.internal.format;

import java.io.IOException;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Streams XML. A document type is refused, so no entity can reach a file or a server. */
final class Xml {
    private static final int DEEPEST = 100;

    private Xml() {}

    static void parse(InputSource source, DefaultHandler handler) throws IOException, SAXException {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            SAXParser parser = factory.newSAXParser();
            parser.setProperty("http://www.oracle.com/xml/jaxp/properties/maxElementDepth", DEEPEST);
            parser.parse(source, handler);
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException("Java's own XML parser has these settings", e);
        }
    }
}
