//! Gives the Windows program its icon, version and manifest.

fn main() {
    println!("cargo::rerun-if-changed=packaging/windows/leitmotif.ico");
    println!("cargo::rerun-if-changed=packaging/windows/leitmotif.manifest");
    if std::env::var_os("CARGO_CFG_WINDOWS").is_none() {
        return;
    }
    let outcome = winresource::WindowsResource::new()
        .set_icon("packaging/windows/leitmotif.ico")
        .set_manifest_file("packaging/windows/leitmotif.manifest")
        .set("ProductName", "Leitmotif")
        .set("FileDescription", "Leitmotif")
        .compile();
    // The program works without them, and a user of the library needs none.
    if let Err(error) = outcome {
        println!("cargo::warning=the program will have no icon or manifest: {error}");
    }
}
