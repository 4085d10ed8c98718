package dev.engel.datasets.internal.format;

import dev.engel.datasets.internal.table.Cells;
import dev.engel.internal.Faults;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Streams the parts of an xlsx file, which as whole documents would take many times their size in memory. Elements go by their
 * local names, so Strict Open XML, which POI does not open, reads the same.
 */
final class XlsxSheets {

    private static final int MAX_SHEETS = 1000;
    private static final int MAX_FORMATS = 65_536;
    private static final int MAX_CHARACTERS = 32_000_000;

    private final List<Cells.Content> strings = new ArrayList<>();
    private final BitSet dateStyles = new BitSet();
    private final Faults faults;
    private final Archive archive;
    private final Map<Integer, Integer> indents = new HashMap<>();
    private final Map<String, String> parts = new LinkedHashMap<>();
    private boolean datesFrom1904;

    /** A part of the archive that another refers to. */
    private record Relationship(String id, String type, String part) {}

    XlsxSheets(Archive archive, Faults faults) throws IOException, SAXException {
        this.archive = archive;
        this.faults = faults;
        String workbook = relationships("").stream()
                .filter(one -> one.type.endsWith("/officeDocument"))
                .findFirst()
                .orElseThrow()
                .part;
        List<Relationship> all = relationships(workbook);
        parse(workbook, new Settings(all));
        for (Relationship one : all) {
            if (one.type.endsWith("/styles")) {
                parse(one.part, new Styles());
            } else if (one.type.endsWith("/sharedStrings")) {
                parse(one.part, new SharedTexts());
            }
        }
    }

    private List<Relationship> relationships(String part) throws IOException, SAXException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        List<Relationship> found = new ArrayList<>();
        parse(folder + "_rels/" + part.substring(folder.length()) + ".rels", new DefaultHandler() {
            @Override
            public void startElement(String uri, String name, String qualified, Attributes attributes) {
                String target = attributes.getValue("Target");
                if (target != null) {
                    found.add(new Relationship(
                            String.valueOf(attributes.getValue("Id")),
                            String.valueOf(attributes.getValue("Type")),
                            (target.startsWith("/") ? target.substring(1) : folder + target)
                                    .replaceAll("[^/]+/\\.\\./|(?<!\\.)\\./", "")));
                }
            }
        });
        return found;
    }

    /** The part that holds each sheet, by the sheet's name. */
    Map<String, String> parts() {
        return parts;
    }

    Cells read(String part) throws IOException, SAXException {
        Sheet sheet = new Sheet();
        parse(part, sheet);
        return sheet.builder.build();
    }

    private void parse(String part, DefaultHandler handler) throws IOException, SAXException {
        try (InputStream in = archive.open(part)) {
            Xml.parse(new InputSource(in), handler);
        }
    }

    private static int number(Attributes attributes, String name, int otherwise) {
        String text = attributes.getValue(name);
        return text == null ? otherwise : Integer.parseInt(text);
    }

    private void limit(long count, int most, String what) {
        if (count > most) {
            throw archive.tooLarge("has more than the limit of " + most + " " + what);
        }
    }

    private final class Settings extends DefaultHandler {
        private final List<Relationship> relationships;
        private int sheets;

        Settings(List<Relationship> relationships) {
            this.relationships = relationships;
        }

        @Override
        public void startElement(String uri, String name, String qualified, Attributes attributes) {
            datesFrom1904 |= name.equals("workbookPr")
                    && Set.of("1", "true").contains(String.valueOf(attributes.getValue("date1904")));
            if (name.equals("sheet")) {
                limit(++sheets, MAX_SHEETS, "sheets");
                List<String> ids = IntStream.range(0, attributes.getLength())
                        .filter(k -> attributes.getLocalName(k).equals("id"))
                        .mapToObj(attributes::getValue)
                        .toList();
                relationships.stream()
                        .filter(one -> ids.contains(one.id) && one.type.endsWith("/worksheet"))
                        .forEach(one -> parts.put(String.valueOf(attributes.getValue("name")), one.part));
            }
        }
    }

    /** All that matters of a style is whether it shows a number as a date, and how far it indents. */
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
            } else if (name.equals("alignment") && list.equals("cellXfs") && style <= MAX_FORMATS) {
                indents.put(style - 1, number(attributes, "indent", 0));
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
        private final StringBuilder lowered = new StringBuilder();
        private final StringBuilder raised = new StringBuilder();
        private boolean superscript;
        private boolean wanted;
        private boolean phonetic;
        private long kept;

        @Override
        public void startElement(String uri, String name, String qualified, Attributes attributes) {
            phonetic |= name.equals("rPh");
            superscript |= name.equals("vertAlign") && "superscript".equals(attributes.getValue("val"));
            wanted = !phonetic && (name.equals("t") || name.equals("v"));
        }

        @Override
        public void endElement(String uri, String name, String qualified) {
            phonetic &= !name.equals("rPh");
            superscript &= !name.equals("r");
            wanted = false;
        }

        @Override
        public void characters(char[] characters, int start, int length) {
            if (wanted) {
                text.append(characters, start, length);
                (superscript ? raised : lowered).append(characters, start, length);
                limit(kept + text.length(), MAX_CHARACTERS, "characters of text");
            }
        }

        String text() {
            return text.toString();
        }

        void clear() {
            text.setLength(0);
            lowered.setLength(0);
            raised.setLength(0);
        }

        /** Excel writes a carriage return as an escape. */
        Cells.Content keep() {
            kept += text.length();
            return Cells.Content.of(text().replace("_x000D_", ""), lowered.toString(), raised.toString());
        }
    }

    private final class SharedTexts extends Texts {
        @Override
        public void endElement(String uri, String name, String qualified) {
            super.endElement(uri, name, qualified);
            if (name.equals("si")) {
                strings.add(keep());
                clear();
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
            } else if (name.equals("mergeCell")) {
                builder.merge(CellRangeAddress.valueOf(String.valueOf(attributes.getValue("ref"))));
            }
        }

        @Override
        public void endElement(String uri, String name, String qualified) {
            super.endElement(uri, name, qualified);
            if (name.equals("c")) {
                builder.put(row - 1, column, content(text()).indented(indents.getOrDefault(style, 0)));
                clear();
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
                default -> keep();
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
