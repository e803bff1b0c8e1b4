/** Regular axes and their units. Internal: it may change in any release. */
package org.quatsig.core.internal.axes;
