/** The {@code Ext} functions that our macros share. */
package org.quatsig.fiji.macro;
