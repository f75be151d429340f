package dev.factories.endpoint;

import jakarta.servlet.ServletException;
import java.io.IOException;
import java.lang.reflect.Method;
import org.apache.catalina.Container;
import org.apache.catalina.LifecycleListener;
import org.apache.catalina.Pipeline;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Notes a request's {@link Peer} before Tomcat replaces its address with what a forwarded header claims. */
public final class PeerValve extends ValveBase {

    private PeerValve() {
        super(true);
    }

    /** Has a server factory install one, if it is Tomcat's. Boot 3 and 4 have that class in different packages. */
    public static void addTo(Object factory) {
        Method add = ClassUtils.getMethodIfAvailable(
                factory.getClass(), "addContextLifecycleListeners", LifecycleListener[].class);
        LifecycleListener installing = event -> {
            if (event.getType().equals(BEFORE_START_EVENT) && event.getLifecycle() instanceof Container context) {
                putFirst(context.getParent().getParent());
            }
        };
        if (add != null) {
            ReflectionUtils.invokeMethod(add, factory, (Object) new LifecycleListener[] {installing});
        }
    }

    /** Tomcat's API only appends valves, and Boot 4 adds its RemoteIpValve before all that it is given. */
    private static void putFirst(Container engine) {
        Pipeline pipeline = engine.getPipeline();
        DirectFieldAccessor fields = new DirectFieldAccessor(pipeline);
        if (fields.isWritableProperty("first")) {
            PeerValve valve = new PeerValve();
            valve.setContainer(engine);
            valve.setNext(pipeline.getFirst());
            fields.setPropertyValue("first", valve);
        }
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        // The two differ under AJP, where the remote address is what the proxy says.
        request.setAttribute(Peer.ATTRIBUTE, Peer.shownBy(request, request.getPeerAddr(), request.getRemoteAddr()));
        getNext().invoke(request, response);
    }
}
