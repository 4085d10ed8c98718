/** The CES pair. */
@NullMarked
package dev.engel.model.internal.forms.ces;

import org.jspecify.annotations.NullMarked;
