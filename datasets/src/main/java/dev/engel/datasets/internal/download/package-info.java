/** Finds household spending, its prices and the population in files as an office publishes them, with no model file to go by. */
@NullMarked
package dev.engel.datasets.internal.download;

import org.jspecify.annotations.NullMarked;
