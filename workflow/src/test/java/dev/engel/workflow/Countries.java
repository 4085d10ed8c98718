package dev.engel.workflow;

import dev.engel.datasets.Dataset;
import dev.engel.internal.TextFile;
import dev.engel.model.Model;
import dev.engel.testing.Shared;

/** The three-stage model on the shared national accounts. */
enum Countries {
    US("us-free", "us-annual"),
    FRANCE("us-free", "france-annual"),
    CANADA("canada", "canada-quarterly");

    private final String model;
    private final String data;

    Countries(String model, String data) {
        this.model = model;
        this.data = data;
    }

    Dataset data() {
        return Dataset.read(Shared.file("data/" + data + ".csv"));
    }

    /** With the sample to 2019. */
    Request request() {
        String text = TextFile.read(Shared.file("models/" + model + ".toml"), 1);
        return Request.of(Model.parse(
                        this == FRANCE ? text.replace(" \"abroad\",", "").replace("1960..", "1961..") : text))
                .withData(data());
    }
}
