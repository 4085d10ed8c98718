package dev.engel.reports.internal.document;

import dev.engel.internal.Finding;
import dev.engel.reports.internal.chart.Chart;
import dev.engel.workflow.internal.Verdict;
import java.util.List;

/** A piece of a report. */
public sealed interface Element
        permits DisplayTable,
                Element.Paragraph,
                Element.Heading,
                Element.Bullets,
                Element.Findings,
                Element.Notation,
                Element.Listing,
                Element.Charts,
                Element.Folded,
                Element.Branch,
                Element.Judgement,
                DotChart {

    /** Text, and the part that it plays. */
    record Paragraph(String text, Role role) implements Element {
        /** How a paragraph stands out. */
        public enum Role {
            PLAIN,
            LEAD,
            EXPLANATION,
            CAVEAT
        }
    }

    /** A heading within a section, or a minor one within that. */
    record Heading(String text, boolean minor) implements Element {}

    /** A list of sentences. */
    record Bullets(List<String> lines) implements Element {}

    /** What needs attention. */
    record Findings(List<Finding> findings) implements Element {}

    /** Whether a model is fit to use, and what to do next. */
    record Judgement(Verdict verdict) implements Element {}

    /** Equations as a reader would write them. */
    record Notation(List<String> lines) implements Element {}

    /** Lines of code. */
    record Listing(String text) implements Element {}

    /** Charts side by side. Their kind begins the names of their files. */
    record Charts(String kind, List<? extends Chart> charts) implements Element {}

    /** What a reader sees only on asking for it. */
    record Folded(String heading, List<Element> body) implements Element {}

    /** A good or a nest of a budget tree, with its form and its share of all spending. */
    record Branch(String name, String form, double share, List<Branch> branches) implements Element {}

    static Element text(String text) {
        return new Paragraph(text, Paragraph.Role.PLAIN);
    }

    static Element lead(String text) {
        return new Paragraph(text, Paragraph.Role.LEAD);
    }

    static Element explanation(String text) {
        return new Paragraph(text, Paragraph.Role.EXPLANATION);
    }

    static Element caveat(String text) {
        return new Paragraph(text, Paragraph.Role.CAVEAT);
    }

    static Element heading(String text) {
        return new Heading(text, false);
    }

    static Element charts(String kind, List<? extends Chart> charts) {
        return new Charts(kind, charts);
    }

    static Element folded(String heading, Element... body) {
        return new Folded(heading, List.of(body));
    }
}
