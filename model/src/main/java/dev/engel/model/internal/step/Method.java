package dev.engel.model.internal.step;

import dev.engel.internal.document.Keyword;

/** How a step is estimated. */
public enum Method implements Keyword.Spelt {
    OLS("ols", "Ordinary least squares"),
    NLS("nls", "Nonlinear least squares"),
    ML("ml", "Maximum likelihood"),
    TWO_STAGE("2sls", "Two-stage least squares"),
    SUR("sur", "Two-step SUR"),
    THREE_STAGE("3sls", "Three-stage least squares");

    private final String keyword;
    private final String description;

    Method(String keyword, String description) {
        this.keyword = keyword;
        this.description = description;
    }

    @Override
    public String keyword() {
        return keyword;
    }

    public String description() {
        return description;
    }

    /** Whether the estimate maximises the likelihood, as likelihood ratios require. */
    public boolean maximisesLikelihood() {
        return this == OLS || this == NLS || this == ML;
    }

    /** Whether the method fits one equation, whose variance is corrected for degrees of freedom. */
    public boolean isSingleEquation() {
        return this == OLS || this == NLS || this == TWO_STAGE;
    }
}
