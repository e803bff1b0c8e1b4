/** The one model of which samples are real. Internal: it may change in any release. */
package org.quatsig.core.internal.screening;
