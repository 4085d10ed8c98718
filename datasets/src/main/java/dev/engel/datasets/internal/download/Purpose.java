package dev.engel.datasets.internal.download;

import dev.engel.datasets.internal.catalogue.Label;
import dev.engel.datasets.internal.hierarchy.Item;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What an item of spending is for, by its label in the main European languages or by its COICOP code. */
public enum Purpose {
    /** The other parts of a table of GDP. */
    NOT_CONSUMPTION(
            "capital formation|gross (private )?domestic|fixed investment|bruttoinvest|bruttorealinvest|bruttoanlage|formation brute"
                    + "|investimenti fissi|formacion bruta|^(p\\.?\\d\\w* )?(net )?(e[kx]s?port|import|esportaz|ausfuhr"
                    + "|einfuhr|uitvoer|invoer)"
                    + "|in(private )?ventories|bruttonas?[tj]+i?onal|bruttoinlands|produit interieur|\\b(gdp|bnp|pib|bip)\\b",
            ""),
    /** Spending on households' behalf, by government or by non-profit institutions. */
    NOT_HOUSEHOLDS(
            "non-?profit|npish|isblsm|sans but lucratif|government|administrations publiques|\\bapu\\b|staat|ohne"
                    + " erwerbszweck|ideelle|offentlig forv"
                    + "|offentlig[ta]?e? (konsum|forbru)|isflsh|administraciones pub|amministrazioni pub|\\bisp\\b|\\bizw"
                    + "|overheid|individualisable|consommation individuelle a la charge",
            ""),
    /** Residents' spending abroad less visitors', or one side of it. */
    TOURISM(
            "abroad|non-?residents|net tourism|foreign travel|solde territorial|im ausland|gebietsfremde|i utlandet|i"
                    + " udlandet|utomlands|utlendinger|udlaendinge|utlandska"
                    + "|turist(indt|udg|bal)|all'estero|non resident|no residentes|resto del mundo|buitenland|niet-ingezetenen",
            ""),
    HOME_ENERGY(
            "^(electrici|elettrici|energia elettrica|ele[kc]tri[sc]it|eletrici|strom|sahko|el\\b).*(gas|gaz|fuel|brens"
                    + "|braend|brans|combust|brenn|brandst|poltto)|^(household |home )?energy$",
            "04.5"),
    ELECTRICITY(
            "^(electrici|elettrici|energia elettrica|ele[kc]tri[sc]it|eletrici|elektrizi|strom|sahko|el$|elstrom)",
            "04.5.1"),
    FUEL(
            "^(?!bolig|wohn|bostad).*(heizol|brennstoffe?|brensel|braendsel|branslen?)$|^(natural )?ga[sz]s?\\b|^combusti"
                    + "|^(liquid |solid |other |heating )?fuels?(oil.*)?$|^heat(ing| energy| oil)?\\b|district heat"
                    + "|fjernvarme|fjarrvarme|fernwarme",
            "04.5.[2-5]"),
    VEHICLES(
            "purchases? of .*(vehicle|car)|^(new |used |other )?(motor |passenger )?(vehicles|cars|autos)( and parts)?$"
                    + "|^new (light )?trucks|achats? de vehic|kauf von (kraft)?fahrzeug"
                    + "|(kjop|kob|inkop|kop|anskaffelse) a[vf] .*(transportmid|kjoret|koretoj|fordon|bil)|acquisto di mezzi"
                    + "|(compra|adquisicion|aquisicao) de ve[hi]|aankoop van voertuig|ajoneuvojen hank",
            "07.1"),
    OTHER_DURABLES(
            "^furniture|^meubles.*tapis|^mobel|^mobler(,| og| och) (tepp|taepp|matt|innred|inred|boligudstyr|gulv)|^mobili"
                    + " e|^muebles.*alfombras|^meubel|household appliances|appareils menagers|haushaltsgerate"
                    + "|hush[oa]l\\w+(apparater|maskiner)|elettrodomestici|electrodomesticos|huishoudelijke apparaten"
                    + "|^(audio-?visual|video and audio|information processing)[^,]*equipment$|^audio-?visual.*equipment$"
                    + "|^materiel (audiovisuel|d'information)|^information and communication equipment|(?<!non-|non |semi-"
                    + "|semi |ikke-|halv)\\b(durables?|varige|varaktiga|langlebige|durevoli|duraderos|duurzame)\\b",
            "05.[13]"),
    RESTAURANTS(
            "restaur|ristora|hotel|food serv|accommodation|catering|hebergement|gaststatt|beherberg|servering|overnatt"
                    + "|alberg|horeca|ravintol",
            "11"),
    FOOD(
            "^food|alimentaires|alimentation$|nahrungsmittel|^mat(varer|\\b)|fodevarer|livsmedel|^aliment|generi alimentari"
                    + "|produtos alimentares|voeding|elintarvik|zywnosc",
            "01"),
    ALCOHOL_TOBACCO("(al[ck]o|bebidas|bevande|dranken|drikke).*(t[oa]ba[ck]|tupak|tyton)", "02"),
    CLOTHING(
            "cloth|apparel|habillement|bekleidung|klaer|bekl[ae]+dning|klader|vestiario|abbigliamento|vestido|vestuario"
                    + "|kleding|vaat[et]|odziez",
            "03"),
    FURNISHINGS(
            "furnishing|^furniture|meubles|einrichtungs|mobel|mobler|boligudstyr|inventar|mobili|muebles|stoffering|meubel"
                    + "|kalust|sisustus|household (goods|equipment)|wyposazenie",
            "05"),
    HOUSING(
            "housing|^rent\\b|logement|wohn|^bolig|bostad|abitazion|vivienda|habitacao|huisvesting|asuminen|mieszkan",
            "04"),
    HEALTH(
            "^health|^sante|gesundheit|^helse|sundhed|^medicin|halso|sanit[aa]|^salud|^saude|gezondheid|terveys|zdrow",
            "06"),
    TRANSPORT("^transport|^verkehr|^trasport|^vervoer|liikenne", "07"),
    COMMUNICATION("[ck]omm?uni[ck]a|nachrichten|^post.*tele|viestin|tietoliik|lacznosc", "08"),
    RECREATION("recrea|leisure|loisirs|freizeit|fritid|rekrea|ricreaz|\\bocio\\b|lazer|virkistys|kulttuuri", "09"),
    EDUCATION(
            "^educa|enseignement|bildung|utdann|undervis|uddann|utbildn|istruzione|ensenanza|onderwijs|koulutus|edukac",
            "10"),
    FINANCE(
            "insurance|financ|assurance|versicherung|forsikring|forsakring|finans|assicura|seguros|verzekering|vakuutus",
            ""),
    OTHER(
            "^miscell|^other goods|^other$|divers|andere (waren|goederen)|^andre var|ovriga varor|altri beni|beni e servizi"
                    + " vari|otros bienes|^personal care, |sekalaiset|muut tavarat",
            "1[23]");

    /** Labels of the upkeep of a thing name the thing too. */
    private static final Pattern UPKEEP = Pattern.compile(
            "repa[ri]|rental|renting|leasing|location|maintenance|entretien|routine|servi[cz]|operation|insurance"
                    + "|instandhalt|vedl[ie]|underhall|manut|conservacion|onderhoud|husholdningsart");

    private final Pattern words;
    private final Pattern codes;

    Purpose(String words, String codes) {
        this.words = Pattern.compile(words);
        this.codes = Pattern.compile(codes.isEmpty() ? "none" : codes.replace(".", "\\."));
    }

    /** The first that the label fits, or else the one of its code. */
    public static Optional<Purpose> of(Item item) {
        String label = Label.plain(item.label()).replace('_', ' ').replaceFirst("\\s*\\([a-z]{1,2}\\)$", "");
        Optional<Purpose> coded = Stream.of(values())
                .filter(purpose -> purpose.codes.matcher(item.code()).matches())
                .findFirst();
        Optional<Purpose> named = Stream.of(values())
                .filter(purpose -> purpose.words.matcher(label).find()
                        && !(purpose.isDurable() && UPKEEP.matcher(label).find()))
                .findFirst();
        // Other classifications have such codes too, so a code settles only what the label leaves open.
        boolean narrows = coded.isPresent()
                && named.isPresent()
                && (coded.get() == OTHER_DURABLES
                        ? named.get() == FURNISHINGS
                        : coded.get() == FURNISHINGS && named.get() == OTHER_DURABLES);
        return narrows ? coded : named.or(() -> coded);
    }

    public boolean isDurable() {
        return this == VEHICLES || this == OTHER_DURABLES;
    }

    /** Whether it is one of the divisions of COICOP. */
    public boolean isDivision() {
        return compareTo(RESTAURANTS) >= 0;
    }

    /** How many different divisions some items name. */
    static int divisions(Stream<Item> items) {
        return (int) items.flatMap(item -> of(item).stream())
                .filter(Purpose::isDivision)
                .distinct()
                .count();
    }

    /** The name of such a good in a model. */
    public String good() {
        return this == HOME_ENERGY ? "home_energy" : name().toLowerCase(Locale.ROOT);
    }
}
