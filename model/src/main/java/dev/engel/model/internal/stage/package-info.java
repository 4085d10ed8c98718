/** The language in which a demand form writes one stage of a budget tree. */
@NullMarked
package dev.engel.model.internal.stage;

import org.jspecify.annotations.NullMarked;
