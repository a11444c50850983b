//! Keeps other sites away from the server, and the page away from other sites.

use std::net::{IpAddr, SocketAddr};

use axum::extract::{Request, State};
use axum::http::{HeaderMap, HeaderName, HeaderValue, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

const HEADERS: [(HeaderName, &str); 3] = [
    (
        header::CONTENT_SECURITY_POLICY,
        "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    ),
    (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    (header::CACHE_CONTROL, "no-store"),
];

/// A site can point its own name at this machine, so the only name that counts as ours is `localhost`.
/// The port may differ from ours, as it does through a tunnel.
fn is_ours(host: &str, bound: SocketAddr) -> bool {
    let name = host.rsplit_once(':').filter(|(_, port)| port.parse::<u16>().is_ok()).map_or(host, |(name, _)| name);
    let reaches_us = |address: IpAddr| address == bound.ip() || address.is_loopback() || bound.ip().is_unspecified();
    name.eq_ignore_ascii_case("localhost") || name.trim_matches(['[', ']']).parse().is_ok_and(reaches_us)
}

fn refusal(headers: &HeaderMap, bound: SocketAddr) -> Option<&'static str> {
    let text = |name: HeaderName| headers.get(name).map(|value| value.to_str().unwrap_or_default());
    let Some(host) = text(header::HOST).filter(|host| is_ours(host, bound)) else {
        return Some("error: this Host is not the explorer's");
    };
    let is_foreign = text(header::ORIGIN).is_some_and(|origin| origin.strip_prefix("http://") != Some(host));
    is_foreign.then_some("error: the explorer answers only its own page")
}

pub async fn guard(State(bound): State<SocketAddr>, request: Request, next: Next) -> Response {
    if let Some(refusal) = refusal(request.headers(), bound) {
        return (StatusCode::FORBIDDEN, refusal).into_response();
    }
    let mut response = next.run(request).await;
    response.headers_mut().extend(HEADERS.map(|(name, value)| (name, HeaderValue::from_static(value))));
    response
}
