package dev.engel.reports.internal.folder;

/**
 * What is known of one result file.
 *
 * @param hash its SHA-256 when it was recorded
 * @param fit the fingerprint of the fit that it belongs to, or empty if there is none or it is unknown
 * @param own whether Engel is known to have written it; a file that was merely found may be moved, but never replaced
 * @param bootstrap whether it came from a job with a bootstrap
 */
record Entry(String hash, Group group, String fit, boolean own, boolean bootstrap) {
    Entry withFit(String fingerprint) {
        return new Entry(hash, group, fingerprint, own, bootstrap);
    }

    boolean isOfAnotherFitThan(String fingerprint) {
        return !fit.isEmpty() && !fingerprint.isEmpty() && !fit.equals(fingerprint);
    }
}
