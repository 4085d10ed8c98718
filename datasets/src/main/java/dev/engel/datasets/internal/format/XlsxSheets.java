package dev.engel.datasets.internal.format;

import dev.engel.datasets.internal.table.Cells;
import dev.engel.internal.Faults;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.util.XMLHelper;
import org.apache.poi.xssf.eventusermodel.XSSFReader;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/** Streams the parts of an xlsx file, which as whole documents would take many times their size in memory. */
final class XlsxSheets {
    private static final int DEEPEST = 100;
    private static final int MAX_SHEETS = 1000;
    private static final int MAX_FORMATS = 65_536;
    private static final int MAX_CHARACTERS = 32_000_000;

    private final List<Cells.Content> strings = new ArrayList<>();
    private final BitSet dateStyles = new BitSet();
    private final Faults faults;
    private boolean datesFrom1904;

    XlsxSheets(OPCPackage parts, XSSFReader reader, Faults faults)
            throws IOException, OpenXML4JException, SAXException, ParserConfigurationException {
        this.faults = faults;
        parse(reader.getWorkbookData(), new Settings());
        for (PackagePart part : parts.getPartsByContentType(XSSFRelation.STYLES.getContentType())) {
            parse(part.getInputStream(), new Styles());
        }
        for (PackagePart part : parts.getPartsByContentType(XSSFRelation.SHARED_STRINGS.getContentType())) {
            parse(part.getInputStream(), new SharedTexts());
        }
    }

    Cells read(PackagePart part) throws IOException, SAXException, ParserConfigurationException {
        Sheet sheet = new Sheet();
        parse(part.getInputStream(), sheet);
        return sheet.builder.build();
    }

    private static void parse(InputStream part, ContentHandler handler)
            throws IOException, SAXException, ParserConfigurationException {
        try (InputStream in = part) {
            XMLReader reader = XMLHelper.newXMLReader();
            reader.setProperty("http://www.oracle.com/xml/jaxp/properties/maxElementDepth", DEEPEST);
            reader.setContentHandler(handler);
            reader.setErrorHandler(new DefaultHandler());
            reader.parse(new InputSource(in));
        }
    }

    private static int number(Attributes attributes, String name, int otherwise) {
        String text = attributes.getValue(name);
        return text == null ? otherwise : Integer.parseInt(text);
    }

    private void limit(long count, int most, String what) {
        if (count > most) {
            throw XlsxParts.tooLarge(faults, "the workbook has more than the limit of " + most + " " + what);
        }
    }

    private final class Settings extends DefaultHandler {
        private int sheets;

        @Override
        public void startElement(String uri, String name, String qualified, Attributes attributes) {
            datesFrom1904 |= name.equals("workbookPr")
                    && Set.of("1", "true").contains(String.valueOf(attributes.getValue("date1904")));
            if (name.equals("sheet")) {
                limit(++sheets, MAX_SHEETS, "sheets");
            }
        }
    }

    /** All that matters of a style is whether it shows a number as a date. */
    private final class Styles extends DefaultHandler {
        private final Map<Integer, Boolean> dateFormats = new HashMap<>();
        private String list = "";
        private int style;

        @Override
        public void startElement(String uri, String name, String qualified, Attributes attributes) {
            if (name.equals("numFmts") || name.equals("cellXfs")) {
                list = name;
            } else if (name.equals("numFmt") && list.equals("numFmts")) {
                int format = number(attributes, "numFmtId", 0);
                dateFormats.put(format, DateUtil.isADateFormat(format, attributes.getValue("formatCode")));
            } else if (name.equals("xf") && list.equals("cellXfs")) {
                dateStyles.set(
                        style++,
                        dateFormats.computeIfAbsent(
                                number(attributes, "numFmtId", 0),
                                format -> DateUtil.isADateFormat(format, BuiltinFormats.getBuiltinFormat(format))));
            }
            limit(dateFormats.size(), MAX_FORMATS, "number formats");
        }

        @Override
        public void endElement(String uri, String name, String qualified) {
            list = name.equals(list) ? "" : list;
        }
    }

    /** Gathers the value or the runs of text of a cell, without their phonetic readings. */
    private class Texts extends DefaultHandler {
        private final StringBuilder text = new StringBuilder();
        private boolean wanted;
        private boolean phonetic;
        private long kept;

        @Override
        public void startElement(String uri, String name, String qualified, Attributes attributes) {
            phonetic |= name.equals("rPh");
            wanted = !phonetic && (name.equals("t") || name.equals("v"));
        }

        @Override
        public void endElement(String uri, String name, String qualified) {
            phonetic &= !name.equals("rPh");
            wanted = false;
        }

        @Override
        public void characters(char[] characters, int start, int length) {
            if (wanted) {
                text.append(characters, start, length);
                limit(kept + text.length(), MAX_CHARACTERS, "characters of text");
            }
        }

        String take() {
            String taken = text.toString();
            text.setLength(0);
            return taken;
        }

        /** Excel writes a carriage return as an escape. */
        Cells.Content keep(String taken) {
            kept += taken.length();
            return Cells.Content.of(taken.replace("_x000D_", ""));
        }
    }

    private final class SharedTexts extends Texts {
        @Override
        public void endElement(String uri, String name, String qualified) {
            super.endElement(uri, name, qualified);
            if (name.equals("si")) {
                strings.add(keep(take()));
                limit(strings.size(), Cells.MAX, "texts");
            }
        }
    }

    /** Takes each number as it is stored, not as the sheet would show it. */
    private final class Sheet extends Texts {
        final SheetBuilder builder = new SheetBuilder(faults);
        private int row;
        private int column;
        private String type = "n";
        private int style;
        private boolean formula;

        @Override
        public void startElement(String uri, String name, String qualified, Attributes attributes) {
            super.startElement(uri, name, qualified, attributes);
            formula |= name.equals("f");
            if (name.equals("row")) {
                row = number(attributes, "r", row + 1);
                column = -1;
            } else if (name.equals("c")) {
                String reference = attributes.getValue("r");
                column = reference == null ? column + 1 : new CellReference(reference).getCol();
                type = Objects.requireNonNullElse(attributes.getValue("t"), "n");
                style = number(attributes, "s", 0);
                formula = false;
            }
        }

        @Override
        public void endElement(String uri, String name, String qualified) {
            super.endElement(uri, name, qualified);
            if (name.equals("c")) {
                builder.put(row - 1, column, content(take()));
            }
        }

        private Cells.Content content(String text) {
            if (text.isBlank()) {
                // Programs other than spreadsheets save formulas without values, which must not pass for blanks.
                return formula && type.equals("n") ? Cells.Content.UNCALCULATED : Cells.Content.BLANK;
            }
            return switch (type) {
                case "s" -> strings.get(Integer.parseInt(text.strip()));
                case "b" -> Cells.Content.of(Boolean.toString(text.equals("1")));
                case "n" -> numeric(Double.parseDouble(text));
                default -> keep(text);
            };
        }

        private Cells.Content numeric(double value) {
            return dateStyles.get(style) && DateUtil.isValidExcelDate(value)
                    ? Cells.Content.of(DateUtil.getLocalDateTime(value, datesFrom1904)
                            .toLocalDate()
                            .toString())
                    : Cells.Content.of(value);
        }
    }
}
