// Figures 1 to 8 of Eftekhari and Siahkoohi, "Application of POCS algorithm for the reconstruction
// of three-component seismic data in quaternion Fourier domain", and the default method at work.
//
//   ./quatsig macros/eftekhari-siahkoohi-2019.ijm "gather=[z.sgy] second=[h1.sgy] third=[h2.sgy]"
//
// gather         the gather of figures 6 to 8, with its components as channels; a synthetic one by
//                default. Its first 512 traces and 1024 samples are used, of its first slice.
// second, third  further components, if each is in a file of its own
// output         the folder for the figures and figure-5.csv (default output/eftekhari-siahkoohi-2019)

var WIDTH = 330, HEIGHT = 330, SEEDS = 4, SYNTHETIC = " Synthetic data.";
var ON_EVENTS = "iterations=100 alpha=0.3 last_threshold=5";
var ON_GATHER = "iterations=300 alpha=0.4 window=100";
var folder, source;

run("QuatSig Macro Functions");
Ext.readOptions(getArgument(), "gather second third output");
folder = Ext.outputFolder("output/eftekhari-siahkoohi-2019");
setBatchMode(true);
gather = load(Ext.option("gather", ""), Ext.option("second", ""), Ext.option("third", ""));

threeDips();
noisyEvents();
curves();
fieldGather(gather);
everySecondTrace(gather);
discard(gather);
setBatchMode(false);

function load(file, second, third) {
  if (file == "") {
    if (second != "" || third != "") exit("second and third need gather, the first component.");
    run("Synthetic Sample...", "name=curved-events");
    source = " Synthetic stand-in for the paper's Blackfoot gather.";
    return getImageID();
  }
  source = " Data: " + File.getName(file) + ".";
  whole = openPart(file);
  append(whole, second);
  append(whole, third);
  selectImage(whole);
  if (nSlices > 1) Stack.setDimensions(nSlices, 1, 1);
  return whole;
}

function openPart(file) {
  Ext.openData(file);
  opened = getImageID();
  if (getWidth() < 8 || getHeight() < 8) exit(file + " must have at least 8 traces of 8 samples.");
  run("Remove Traces...", "percent=0"); // a 32-bit copy, with RGB as channels
  copy = getImageID();
  makeRectangle(0, 0, minOf(getWidth(), 512), minOf(getHeight(), 1024));
  getDimensions(width, height, channels, slices, frames);
  if (channels > 1) run("Duplicate...", "title=gather duplicate slices=1 frames=1");
  else run("Duplicate...", "title=gather");
  part = getImageID();
  run("Select None");
  discard(opened);
  discard(copy);
  selectImage(part);
  return part;
}

function append(whole, file) {
  if (file == "") return;
  part = openPart(file);
  width = getWidth();
  height = getHeight();
  planes = nSlices;
  run("Copy");
  discard(part);
  selectImage(whole);
  if (planes > 1 || Stack.isHyperstack || width != getWidth() || height != getHeight())
    exit("gather, second and third must each hold one component, and be of one size.");
  setSlice(nSlices);
  run("Add Slice");
  run("Paste");
  run("Select None");
}

function threeDips() {
  run("Synthetic Sample...", "name=three-dips");
  signals = getImageID();
  dips = newArray("Positive dip", "Zero dip", "Negative dip");
  for (c = 1; c <= 3; c++) traces(signals, c, 1, dips[c - 1]);
  finish(1, 3, "Three linear signals, one in each component." + SYNTHETIC);
  for (c = 1; c <= 3; c++) {
    single = component(signals, c);
    spectrum(single, "f-k amplitude: " + toLowerCase(dips[c - 1]));
    discard(single);
  }
  spectrum(signals, "Quaternion f-k amplitude of all three");
  finish(2, 2, "The spectra of figure 1. The quaternion spectrum holds all three components." + SYNTHETIC);
  discard(signals);
}

function spectrum(image, label) {
  selectImage(image);
  run("Quaternion Spectrum...", "scale=linear");
  Ext.addPanel(label, WIDTH, HEIGHT, "map=ink clip=100 quantity=Amplitude");
  close();
}

function noisyEvents() {
  run("Synthetic Sample...", "name=noisy-events");
  noisy = getImageID();
  selectImage("noisy-events-truth");
  truth = getImageID();
  decimated = remove(noisy, "percent=40");
  for (c = 1; c <= 3; c++) traces(decimated, c, 1.2, "Component " + c);
  finish(3, 3, "Three components under random noise, with 40 % of the traces removed at random."
    + " Each event has its own dominant frequency." + SYNTHETIC);
  pocs = rebuild(decimated, "method=pocs " + ON_EVENTS);
  qpocs = rebuild(decimated, "method=qpocs " + ON_EVENTS);
  for (c = 1; c <= 3; c++) {
    scored(pocs, truth, c, 1.2, "POCS, component " + c);
    scored(qpocs, truth, c, 1.2, "QPOCS, component " + c);
    error(pocs, truth, c, 1.2, "Error of POCS");
    error(qpocs, truth, c, 1.2, "Error of QPOCS");
  }
  finish(4, 4, "Figure 3 rebuilt by POCS on each component alone and by QPOCS, in 100 iterations with a"
    + " weight of 0.3 on the live traces. Errors and S/N are against the events without noise. The short"
    + " false events are dipping ones that wrap around." + lead(qpocs, pocs, truth) + SYNTHETIC);
  discardAll(newArray(noisy, truth, decimated, pocs, qpocs));
}

function curves() {
  percents = newArray(10, 20, 30, 40, 50, 60, 70);
  methods = newArray("pocs", "qpocs");
  count = percents.length;
  means = newArray(6 * count); // by component, then method, then per cent
  for (seed = 1; seed <= SEEDS; seed++) {
    run("Synthetic Sample...", "name=noisy-events seed=" + seed);
    noisy = getImageID();
    selectImage("noisy-events-truth");
    truth = getImageID();
    for (p = 0; p < count; p++) {
      decimated = remove(noisy, "percent=" + percents[p] + " seed=" + seed);
      for (m = 0; m < 2; m++) {
        rebuilt = rebuild(decimated, "method=" + methods[m] + " " + ON_EVENTS);
        values = snr(rebuilt, truth);
        for (c = 0; c < 3; c++) means[(2 * c + m) * count + p] += values[c] / SEEDS;
        discard(rebuilt);
      }
      discard(decimated);
    }
    discardAll(newArray(noisy, truth));
  }
  table = "Removed (%),POCS 1 (dB),QPOCS 1 (dB),POCS 2 (dB),QPOCS 2 (dB),POCS 3 (dB),QPOCS 3 (dB)";
  for (p = 0; p < count; p++) {
    table += "\n" + percents[p];
    for (k = 0; k < 6; k++) table += "," + d2s(means[k * count + p], 2);
  }
  print("Figure 5\n" + table);
  File.saveString(table + "\n", folder + "figure-5.csv");
  Array.getStatistics(means, least, most);
  for (c = 0; c < 3; c++) {
    Ext.addPlot("Component " + (c + 1), "Traces removed (%)", "S/N (dB)", WIDTH, 260,
      "left=5 right=75 bottom=" + (floor(least) - 1) + " top=" + (floor(most) + 2) + " legend=top-right");
    Ext.addCurve("QPOCS", percents, Array.slice(means, (2 * c + 1) * count, (2 * c + 2) * count), "as=both");
    Ext.addCurve("POCS", percents, Array.slice(means, 2 * c * count, (2 * c + 1) * count), "as=both");
  }
  finish(5, 3, "S/N against the share of traces removed, as the mean over " + SEEDS
    + " gathers like that of figure 3." + SYNTHETIC);
}

function fieldGather(gather) {
  selectImage(gather);
  count = minOf(nSlices, 3);
  decimated = remove(gather, "percent=40");
  for (c = 1; c <= count; c++) traces(gather, c, clipOf(gather, c), "Component " + c);
  finish(6, 3, "A multicomponent gather." + source);
  for (c = 1; c <= count; c++) traces(decimated, c, clipOf(gather, c), "Component " + c);
  finish(7, 3, "Figure 6 with 40 % of the traces removed at random." + source);
  pocs = rebuild(decimated, "method=pocs " + ON_GATHER);
  qpocs = rebuild(decimated, "method=qpocs " + ON_GATHER);
  best = rebuild(decimated, "method=auto");
  for (c = 1; c <= count; c++) {
    clip = clipOf(gather, c);
    scored(pocs, gather, c, clip, "POCS, component " + c);
    scored(qpocs, gather, c, clip, "QPOCS, component " + c);
    scored(best, gather, c, clip, "Default, component " + c);
    error(pocs, gather, c, clip, "Error of POCS");
    error(qpocs, gather, c, clip, "Error of QPOCS");
    error(best, gather, c, clip, "Error of the default");
  }
  finish(8, 3, "Figure 7 rebuilt by POCS and QPOCS, in 300 iterations with a weight of 0.4 on the live"
    + " traces and windows of 100 samples. The default method, which is not in the paper, keeps the live"
    + " traces as they are. Errors and S/N are against figure 6." + lead(qpocs, pocs, gather) + source);
  discardAll(newArray(decimated, pocs, qpocs, best));
}

function everySecondTrace(gather) {
  selectImage(gather);
  c = minOf(nSlices, 3);
  clip = clipOf(gather, c);
  decimated = remove(gather, "percent=50 pattern=regular");
  best = rebuild(decimated, "method=auto");
  traces(decimated, c, clip, "Every second trace removed");
  scored(best, gather, c, clip, "Rebuilt by default");
  error(best, gather, c, clip, "Its error");
  Ext.saveFigure(folder + "regular-gaps.png", 3, "Regular gaps, in which steep events alias; component "
    + c + "." + source);
  discardAll(newArray(decimated, best));
}

function remove(image, options) {
  selectImage(image);
  run("Remove Traces...", options);
  return getImageID();
}

function rebuild(image, options) {
  selectImage(image);
  first = nResults;
  run("Reconstruct Traces...", options);
  IJ.deleteRows(first, nResults - 1);
  return getImageID();
}

function snr(estimate, truth) {
  selectImage(truth);
  title = getTitle();
  selectImage(estimate);
  first = nResults;
  run("Signal-to-Noise Ratio...", "reference=[" + title + "]");
  values = newArray(nResults - first);
  for (i = 0; i < values.length; i++) values[i] = getResult("SNR (dB)", first + i);
  IJ.deleteRows(first, nResults - 1);
  return values;
}

function scored(estimate, truth, c, clip, label) {
  values = snr(estimate, truth);
  traces(estimate, c, clip, label + ": " + d2s(values[c - 1], 1) + " dB");
}

// The paper has QPOCS ahead in every component.
function lead(qpocs, pocs, truth) {
  leads = snr(qpocs, truth);
  others = snr(pocs, truth);
  for (i = 0; i < leads.length; i++) leads[i] -= others[i];
  Array.getStatistics(leads, least, most);
  range = d2s(least, 1) + " to " + d2s(most, 1) + " dB";
  if (least > 0) return " As in the paper, QPOCS leads in every component, here by " + range + ".";
  return " Unlike in the paper, QPOCS does not lead in every component: it gains " + range + ".";
}

function component(image, c) {
  selectImage(image);
  setSlice(c);
  if (is("composite")) run("Duplicate...", "title=component duplicate channels=" + c);
  else run("Duplicate...", "title=component");
  return getImageID();
}

function clipOf(image, c) {
  selectImage(image);
  setSlice(c);
  return 3.5 * getValue("StdDev raw");
}

// Wiggles while they can be told apart, and grey levels beyond that.
function traces(image, c, clip, label) {
  single = component(image, c);
  if (getWidth() <= WIDTH / 4) style = "as=wiggles step=1";
  else style = "map=grey quantity=Amplitude";
  section(label, clip, style);
  discard(single);
}

// The estimate less the truth, on a finer scale than the data's.
function error(estimate, truth, c, clip, label) {
  wanted = component(truth, c);
  found = component(estimate, c);
  imageCalculator("Subtract", found, wanted);
  selectImage(found);
  section(label, clip / 3, "map=diverging quantity=[Amplitude error]");
  discardAll(newArray(wanted, found));
}

function section(label, clip, style) {
  if (getWidth() <= WIDTH / 4) height = HEIGHT;
  else height = 1.3 * HEIGHT;
  Ext.addPanel(label, maxOf(WIDTH, getWidth()), height, style + " max=" + d2s(clip, -6));
}

function finish(number, columns, caption) {
  Ext.saveFigure(folder + "figure-" + number + ".png", columns, "Figure " + number + ". " + caption);
}

function discardAll(images) {
  for (i = 0; i < images.length; i++) discard(images[i]);
}

function discard(image) {
  selectImage(image);
  close();
}
