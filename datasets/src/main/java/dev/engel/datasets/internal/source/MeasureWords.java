package dev.engel.datasets.internal.source;

import dev.engel.datasets.internal.catalogue.Catalogue;
import dev.engel.datasets.internal.catalogue.Entry;
import dev.engel.datasets.internal.catalogue.Label;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a title or a label says that its series measure. The words are those of the statistical offices in English, French,
 * German, Spanish, Italian, Portuguese, Dutch, Polish, Finnish and the Scandinavian languages, and the codes of SDMX.
 */
public final class MeasureWords {
    /** The kinds of series that national accounts publish. Of two that serve, the earlier has more digits or needs less work. */
    public enum Kind {
        VALUE(Measure.VALUE),
        VOLUME(Measure.VOLUME),
        PRICE(Measure.PRICE),
        VOLUME_INDEX(Measure.VOLUME),
        PREVIOUS_YEAR(Measure.PREVIOUS_YEAR),
        PRICE_LINK(Measure.PRICE_LINK),
        /** Growth rates, shares, amounts per head and the like. */
        OTHER(null);

        private final @Nullable Measure measure;

        Kind(@Nullable Measure measure) {
            this.measure = measure;
        }

        public Optional<Measure> measure() {
            return Optional.ofNullable(measure);
        }
    }

    private static final int LONGEST = 600;
    private static final int HEAD_LINES = 3;
    private static final int TITLE_LINES = 12;
    private static final Pattern OTHER = Pattern.compile(
            "%|per ?cent|\\bpct\\b|pourcent|pro[zsc]ent|porcenta|percentu|\\bshares?\\b|coefficient|contribu|growth"
                    + "|\\bchanges?\\b|variation|evolution"
                    + "|veranderung|endring|andring|vaekst|vekst|tillvaxt|variazion|variac|mutatie|muutos|anteil|\\bandel"
                    + "|purchasing power|\\bweights?\\b"
                    + "|per (capita|head|inhab|innb|inv|inw)|par habitant|pro (kopf|capite)|je einwohner|pr\\.? indb|^pc_|_pch|_hab$|pps");
    private static final Pattern INDEX = Pattern.compile("inde[xk]|indic[ei]|base 100|= ?100|^clv_i");
    private static final Pattern PRICE = Pattern.compile("\\bpri[xc]|pri(s|js)|preis|prezz|prec[io]|hinta|\\bcen\\b");
    private static final Pattern DEFLATOR = Pattern.compile("defla[tc]|^pd\\d*_");
    private static final Pattern PREVIOUS = Pattern.compile(
            "(previous|preceding)[ _-]year|annee preceden|vorjahr|forrige ar|foregaende ar|fjorarets|ano (anterior"
                    + "|precedente)|anno precedente"
                    + "|(voorgaand|vorig)e? jaar|edellisen vuoden|roku poprzedniego|^pyp(_|$)");
    private static final Pattern CHAINED =
            Pattern.compile("chain|verkett|ketten|kaede|kjede|kedj|concatenat|encade|ketju|^clv|^cvm");
    private static final Pattern VOLUME = Pattern.compile(
            "[ck]on?stant|fast[ea]?\\b.*pris|vol[uy]m|quantit|mengen|maengde|\\breal\\b(?! estate)|preisbereinigt|\\d{4}["
                    + " -](ars )?(pri[cs]|dollar)"
                    + "|(prices|prix|prijzen|preisen|prezzi) (of|de|van|von|del) \\d{4}|prijsniveau|viitevuo|ceny stale|cenach stalych");
    private static final Pattern VALUE = Pattern.compile(
            "current[ _-](price|dollar)|courant|jeweilige|lo[pb][ea]nde[ _]pri|corr(i?entes|enti)|werkelijke prijzen"
                    + "|kay(vin|piin)|nominal|biezac|^cp(_|$)");
    private static final Pattern BARE_VALUE =
            Pattern.compile("(in |en )?(values?|valeurs?|werte?|valor[ie]s?|verdi(er)?|vaerdi(er)?|varden?|waarde)");
    private static final Pattern BARE_PRICE =
            Pattern.compile("prices?|prix|preise?|pris(er)?|prezz[io]|precios?|precos?|prij(s|zen)");
    private static final Pattern MONEY =
            Pattern.compile("dollar|\\beuros?\\b|pound|kron[eo]r|franc|[$€£]|\\b(mill?i|billion|mio|mill|mln|mrd|mld)");

    private static final Pattern PRICE_BASE = Pattern.compile("price_?base|prices|prisenhed|valuation");
    private static final Map<String, Kind> PRICE_BASES = Map.of(
            "V",
            Kind.VALUE,
            "L",
            Kind.VOLUME,
            "LR",
            Kind.VOLUME,
            "Q",
            Kind.VOLUME,
            "Y",
            Kind.PREVIOUS_YEAR,
            "D",
            Kind.PRICE,
            "DR",
            Kind.PRICE);

    private MeasureWords() {}

    /** By the text of a label, or else by its code. */
    public static Optional<Kind> of(Label label) {
        return of(label.text())
                .or(() -> of(label.code()))
                .or(() -> Optional.ofNullable(PRICE_BASES.get(label.code()))
                        .filter(kind ->
                                PRICE_BASE.matcher(Label.key(label.dimension())).matches()));
    }

    /** Nothing if the text names no measure, or both current and constant prices. */
    public static Optional<Kind> of(String text) {
        String plain =
                Label.plain(text.substring(0, Math.min(text.length(), LONGEST))).strip();
        Predicate<Pattern> has = words -> words.matcher(plain).find();
        if (has.test(OTHER)) {
            return Optional.of(Kind.OTHER);
        }
        boolean linked = has.test(PREVIOUS) && !has.test(CHAINED);
        boolean index = has.test(INDEX);
        if (has.test(DEFLATOR)
                || (index && has.test(PRICE) && !has.test(VOLUME) && !has.test(VALUE))
                || BARE_PRICE.matcher(plain).matches()) {
            return Optional.of(linked ? Kind.PRICE_LINK : Kind.PRICE);
        }
        boolean volume = has.test(VOLUME) || has.test(CHAINED);
        if (index) {
            return volume && !linked
                    ? Optional.of(Kind.VOLUME_INDEX)
                    : Optional.of(Kind.OTHER).filter(kind -> linked || has.test(VALUE));
        }
        if (has.test(VALUE) || BARE_VALUE.matcher(plain).matches()) {
            return Optional.of(Kind.VALUE).filter(kind -> !volume && !linked);
        }
        return linked
                ? Optional.of(Kind.PREVIOUS_YEAR)
                : Optional.of(Kind.VOLUME).filter(kind -> volume);
    }

    /** By the first lines of a title together, or else by a later one. */
    public static Optional<Kind> ofTitle(String title) {
        return of(title.lines().limit(HEAD_LINES).collect(Collectors.joining(" ")))
                .or(() -> title.lines()
                        .limit(TITLE_LINES)
                        .skip(HEAD_LINES)
                        .flatMap(line -> of(line).stream())
                        .findFirst());
    }

    /** By the name of a sheet or a file, in which one word may do. */
    public static Optional<Kind> ofName(String name) {
        String words = name.replaceAll("[^\\p{L}\\p{N}]+", " ");
        return of(words)
                .or(() -> Pattern.compile(" ")
                        .splitAsStream(words)
                        .flatMap(word -> of(word).stream())
                        .findFirst());
    }

    /** Whether a title gives a unit of money. With nothing else said, its series are then in current prices. */
    public static boolean namesMoney(String title) {
        return title.lines()
                .limit(TITLE_LINES)
                .anyMatch(line -> MONEY.matcher(Label.plain(line)).find());
    }

    /** Whether one of a series' labels, or a part of one, names a measure. */
    public static boolean says(Entry entry, Measure measure) {
        return entry.labels().stream()
                .flatMap(label -> Stream.concat(
                        of(label).stream(), Entry.parts(label.text()).stream().flatMap(part -> of(part).stream())))
                .anyMatch(kind -> kind.measure == measure);
    }

    /** The series that a name fits in a source. Of several, those are kept whose labels name what the source holds. */
    public static List<Entry> find(Catalogue catalogue, String name, Optional<Measure> holds) {
        List<Entry> found = catalogue.findAll(name);
        List<Entry> held = found.size() < 2 || holds.isEmpty()
                ? List.of()
                : found.stream().filter(entry -> says(entry, holds.get())).toList();
        return held.isEmpty() ? found : held;
    }
}
