/** The linear expenditure system. */
@NullMarked
package dev.engel.model.internal.forms.les;

import org.jspecify.annotations.NullMarked;
