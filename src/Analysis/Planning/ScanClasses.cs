namespace JetRecoil.Analysis;

/// <summary>Sorts the observables of a scan by the events that they need.</summary>
internal static class ScanClasses
{
    public static IEnumerable<PointClass> Of(RunSpec spec, Catalogue catalogue)
    {
        Observable[] observables = [.. spec.Observables!.Select(catalogue.Observable)];
        foreach (IGrouping<double, EventShape> shapes in observables.OfType<EventShape>().GroupBy(shape => shape.Beta))
        {
            yield return new GlobalShapeClass(spec, shapes.Key, [.. shapes]);
        }

        foreach (Observable observable in observables.Where(observable => observable is not EventShape))
        {
            yield return observable is Slice
                ? new SliceClass(spec, observable)
                : new MultiplicityClass(spec, observable);
        }
    }
}
