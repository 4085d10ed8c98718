/** What a scenario costs groups of households, and how sure that is. */
@NullMarked
package dev.engel.estimation.internal.incidence;

import org.jspecify.annotations.NullMarked;
