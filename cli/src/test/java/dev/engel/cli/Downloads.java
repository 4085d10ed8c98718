package dev.engel.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Synthetic tables of spending by purpose, as an office might publish them. */
final class Downloads {
    private static final List<String> CODES = List.of(
            "TOTAL", "CP01", "CP03", "CP04", "CP041", "CP045", "CP0451", "CP0452", "CP07", "CP071", "CP072", "CP12");
    private static final List<String> LEAVES =
            List.of("CP01", "CP03", "CP041", "CP0451", "CP0452", "CP071", "CP072", "CP12");
    private static final double[] SHARES = {0.18, 0.08, 0.2, 0.04, 0.03, 0.06, 0.11, 0.3};

    /** The words for the two measures, and then for each item. */
    enum Language {
        ENGLISH(
                "Current prices;Chain linked volumes;Total;Food;Clothing;Housing and energy;Rent;Electricity, gas and other fuels;"
                        + "Electricity;Gas;Transport;Purchase of vehicles;Operation of vehicles;Miscellaneous"),
        GERMAN(
                "in jeweiligen Preisen;preisbereinigt, verkettet;Insgesamt;Nahrungsmittel;Bekleidung;Wohnung;Mieten;Strom,"
                        + " Gas u.a. Brennstoffe;"
                        + "Strom;Gas;Verkehr;Kauf von Fahrzeugen;Betrieb von Fahrzeugen;Andere Waren"),
        NORWEGIAN(
                "Løpende priser;Faste 2015-priser;I alt;Matvarer;Klær og skotøy;Bolig, lys og brensel;Husleie;Elektrisitet og brensel;"
                        + "Elektrisitet;Gass;Transport;Kjøp av egne transportmidler;Drift av kjøretøy;Andre varer"),
        SPANISH(
                "Precios corrientes;Volumen encadenado;Total;Alimentos;Vestido y calzado;Vivienda;Alquileres;Electricidad, gas y otros;"
                        + "Electricidad;Gas;Transporte;Compra de vehículos;Utilización de vehículos;Otros bienes");

        private final List<String> words;

        Language(String words) {
            this.words = List.of(words.split(";"));
        }
    }

    private Downloads() {}

    /** With the periods across. The revision is a factor on the value of food in 2015. */
    static String table(Language language, int first, int last, double revision) {
        int years = last - first + 1;
        double[][][] cells = new double[2][CODES.size()][years];
        for (int leaf = 0; leaf < LEAVES.size(); leaf++) {
            Random random = new Random(leaf * 7919L);
            double price = 1;
            for (int t = 0; t < years; t++) {
                price *= Math.exp(0.02 + 0.04 * random.nextGaussian());
                double volume = 1e5
                        * SHARES[leaf]
                        * Math.exp(0.02 * t + 0.005 * random.nextGaussian())
                        * Math.pow(price / Math.exp(0.02 * t), -0.5);
                for (int item = 0; item < CODES.size(); item++) {
                    if (item == 0 || LEAVES.get(leaf).startsWith(CODES.get(item))) {
                        cells[0][item][t] += price * volume * (leaf == 0 && first + t == 2015 ? revision : 1);
                        cells[1][item][t] += volume;
                    }
                }
            }
        }
        StringBuilder text = new StringBuilder("measure,code,item");
        IntStream.rangeClosed(first, last).forEach(year -> text.append(',').append(year));
        for (int measure = 0; measure < 2; measure++) {
            for (int item = 0; item < CODES.size(); item++) {
                text.append("\n\"" + language.words.get(measure) + "\"," + CODES.get(item) + ",\""
                        + language.words.get(2 + item) + "\"");
                Arrays.stream(cells[measure][item])
                        .forEach(cell -> text.append(',').append(Math.round(cell)));
            }
        }
        return text + "\n";
    }
}
